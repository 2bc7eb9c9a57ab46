/** Everything that strayd knows of Claude Code. */
@NullMarked
package dev.strayd.agents.claude;

import org.jspecify.annotations.NullMarked;
