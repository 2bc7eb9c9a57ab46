/** The daemon's status, warnings, attention list and doctor's checks. */
@NullMarked
package dev.strayd.health;

import org.jspecify.annotations.NullMarked;
