/** The full-text index. It is a database of its own, so that filling it holds up no other write, and it can always be made again. */
@NullMarked
package dev.strayd.search;

import org.jspecify.annotations.NullMarked;
