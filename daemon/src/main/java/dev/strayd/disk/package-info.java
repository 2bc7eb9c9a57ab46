/** Looking at files without following a link in the last component, and saying in plain words why that failed. */
@NullMarked
package dev.strayd.disk;

import org.jspecify.annotations.NullMarked;
