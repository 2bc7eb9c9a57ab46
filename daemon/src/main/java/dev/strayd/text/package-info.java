/** Text as people save it: decoding, tracking metadata, diffs and merges. Pure functions throughout. */
@NullMarked
package dev.strayd.text;

import org.jspecify.annotations.NullMarked;
