/** How the daemon is doing: the overview, the warnings and the doctor's checks. */
@NullMarked
package dev.strayd.health;

import org.jspecify.annotations.NullMarked;
