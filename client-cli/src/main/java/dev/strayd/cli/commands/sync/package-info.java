/** The commands for syncing notes between devices. */
@NullMarked
package dev.strayd.cli.commands.sync;

import org.jspecify.annotations.NullMarked;
