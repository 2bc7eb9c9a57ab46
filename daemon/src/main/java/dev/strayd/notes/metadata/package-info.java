/** Parses and writes the Strayfiles metadata in a text, and the labels that it states. Nothing here reads a disk. */
@NullMarked
package dev.strayd.notes.metadata;

import org.jspecify.annotations.NullMarked;
