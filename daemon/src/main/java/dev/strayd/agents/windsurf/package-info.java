/** Everything that strayd knows of Windsurf. */
@NullMarked
package dev.strayd.agents.windsurf;

import org.jspecify.annotations.NullMarked;
