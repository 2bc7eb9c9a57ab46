/** Reads files without following a link in the last path component, and describes I/O errors. */
@NullMarked
package dev.strayd.disk;

import org.jspecify.annotations.NullMarked;
