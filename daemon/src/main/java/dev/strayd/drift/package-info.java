/** Tells an edited output from one that is only out of date, and merges an edit back into its source. */
@NullMarked
package dev.strayd.drift;

import org.jspecify.annotations.NullMarked;
