/** Puts the agents' definitions together with the parts that need no database, server or worker. */
@NullMarked
package dev.strayd.engine;

import org.jspecify.annotations.NullMarked;
