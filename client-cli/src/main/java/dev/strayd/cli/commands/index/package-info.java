/** The commands for the roots and the files indexed under them. */
@NullMarked
package dev.strayd.cli.commands.index;

import org.jspecify.annotations.NullMarked;
