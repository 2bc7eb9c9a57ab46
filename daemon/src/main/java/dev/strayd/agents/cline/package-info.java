/** Everything that strayd knows of Cline. */
@NullMarked
package dev.strayd.agents.cline;

import org.jspecify.annotations.NullMarked;
