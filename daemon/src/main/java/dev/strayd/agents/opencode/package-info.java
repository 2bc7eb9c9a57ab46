/** Everything that strayd knows of OpenCode. */
@NullMarked
package dev.strayd.agents.opencode;

import org.jspecify.annotations.NullMarked;
