/** Finds what is wrong with a project's instruction files. The checks themselves are in {@code rules}. */
@NullMarked
package dev.strayd.lint;

import org.jspecify.annotations.NullMarked;
