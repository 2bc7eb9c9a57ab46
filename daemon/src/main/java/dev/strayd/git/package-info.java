/** Finds work trees, asks Git about them, and runs the user's programs. */
@NullMarked
package dev.strayd.git;

import org.jspecify.annotations.NullMarked;
