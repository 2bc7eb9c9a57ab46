/** The commands for the files that strayd writes: their drift, the log of writes, and undo. */
@NullMarked
package dev.strayd.cli.commands.outputs;

import org.jspecify.annotations.NullMarked;
