/** The commands for notes, their workspaces and search. */
@NullMarked
package dev.strayd.cli.commands.notes;

import org.jspecify.annotations.NullMarked;
