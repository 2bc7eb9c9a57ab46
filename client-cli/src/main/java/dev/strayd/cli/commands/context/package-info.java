/** The commands for what agents load, and how to improve it. */
@NullMarked
package dev.strayd.cli.commands.context;

import org.jspecify.annotations.NullMarked;
