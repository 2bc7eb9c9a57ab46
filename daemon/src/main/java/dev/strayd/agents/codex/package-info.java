/** Everything that strayd knows of OpenAI Codex. */
@NullMarked
package dev.strayd.agents.codex;

import org.jspecify.annotations.NullMarked;
