/** The events by which the daemon tells its clients what has happened. */
@NullMarked
package dev.strayd.events;

import org.jspecify.annotations.NullMarked;
