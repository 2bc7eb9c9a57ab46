/** The pickers for choosing one of several paths on a terminal. They load only when a command has to ask. */
@NullMarked
package dev.strayd.cli.picker;

import org.jspecify.annotations.NullMarked;
