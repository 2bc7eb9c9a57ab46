/** Full-text search. The index is a separate database, so filling it delays no other write, and it can be rebuilt. */
@NullMarked
package dev.strayd.search;

import org.jspecify.annotations.NullMarked;
