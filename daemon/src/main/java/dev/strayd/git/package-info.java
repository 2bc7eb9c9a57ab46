/** Reads Git's own files, without running Git. */
@NullMarked
package dev.strayd.git;

import org.jspecify.annotations.NullMarked;
