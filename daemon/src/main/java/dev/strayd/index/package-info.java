/** Roots, and the files under them. Hints say where to look, and a scan of that spot decides. */
@NullMarked
package dev.strayd.index;

import org.jspecify.annotations.NullMarked;
