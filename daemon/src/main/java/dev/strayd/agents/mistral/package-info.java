/** Everything that strayd knows of Mistral Vibe. */
@NullMarked
package dev.strayd.agents.mistral;

import org.jspecify.annotations.NullMarked;
