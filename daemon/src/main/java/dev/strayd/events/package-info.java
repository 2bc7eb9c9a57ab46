/** How the parts of the daemon take turns and tell each other, and the user, what happened. */
@NullMarked
package dev.strayd.events;

import org.jspecify.annotations.NullMarked;
