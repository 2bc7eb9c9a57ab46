/** Mirrors: a source file and the targets that copy it, one way. */
@NullMarked
package dev.strayd.mirrors;

import org.jspecify.annotations.NullMarked;
