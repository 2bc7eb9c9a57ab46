/** Moves sections out of an instruction file, to be read when needed. No text is ever shortened or dropped. */
@NullMarked
package dev.strayd.split;

import org.jspecify.annotations.NullMarked;
