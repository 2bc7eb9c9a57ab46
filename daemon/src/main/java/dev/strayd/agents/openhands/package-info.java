/** Everything that strayd knows of Open Hands. */
@NullMarked
package dev.strayd.agents.openhands;

import org.jspecify.annotations.NullMarked;
