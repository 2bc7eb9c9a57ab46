/** Everything that strayd knows of Gemini CLI. */
@NullMarked
package dev.strayd.agents.gemini;

import org.jspecify.annotations.NullMarked;
