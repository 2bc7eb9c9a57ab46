/** The SQLite file and its migrations. Each feature keeps its own SQL. */
@NullMarked
package dev.strayd.store;

import org.jspecify.annotations.NullMarked;
