/** Hints that something changed in a directory. A hint says where to look; only looking decides. */
@NullMarked
package dev.strayd.watch;

import org.jspecify.annotations.NullMarked;
