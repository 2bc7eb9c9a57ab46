/** Choosing one of several paths on a terminal. Only a command that has to ask loads any of this. */
@NullMarked
package dev.strayd.cli.picker;

import org.jspecify.annotations.NullMarked;
