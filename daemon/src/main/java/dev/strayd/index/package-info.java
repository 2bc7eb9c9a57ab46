/** Roots, and the index of the files under them. The watcher's hints only trigger scans, which decide what changed. */
@NullMarked
package dev.strayd.index;

import org.jspecify.annotations.NullMarked;
