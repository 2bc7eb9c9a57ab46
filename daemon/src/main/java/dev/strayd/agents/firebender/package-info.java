/** Everything that strayd knows of Firebender. */
@NullMarked
package dev.strayd.agents.firebender;

import org.jspecify.annotations.NullMarked;
