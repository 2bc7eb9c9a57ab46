/** The commands for mirrors. */
@NullMarked
package dev.strayd.cli.commands.mirrors;

import org.jspecify.annotations.NullMarked;
