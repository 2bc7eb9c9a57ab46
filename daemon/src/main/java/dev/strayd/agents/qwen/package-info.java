/** Everything that strayd knows of Qwen Code. */
@NullMarked
package dev.strayd.agents.qwen;

import org.jspecify.annotations.NullMarked;
