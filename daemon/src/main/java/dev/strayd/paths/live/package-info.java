/** Builds the services of paths and of their transfer, and runs their background work. */
@NullMarked
package dev.strayd.paths.live;

import org.jspecify.annotations.NullMarked;
