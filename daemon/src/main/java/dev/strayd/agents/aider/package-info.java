/** Everything that strayd knows of Aider. */
@NullMarked
package dev.strayd.agents.aider;

import org.jspecify.annotations.NullMarked;
