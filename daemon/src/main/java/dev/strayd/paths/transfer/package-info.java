/** Paths in and out: other tools' files, and the export. A reader turns bytes into a {@link dev.strayd.paths.transfer.Haul} and changes nothing. */
@NullMarked
package dev.strayd.paths.transfer;

import org.jspecify.annotations.NullMarked;
