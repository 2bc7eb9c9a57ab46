/** The one path by which a user's file is written or deleted, its log, and what strayd remembers of each output. */
@NullMarked
package dev.strayd.outputs;

import org.jspecify.annotations.NullMarked;
