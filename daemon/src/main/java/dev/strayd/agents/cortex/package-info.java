/** Everything that strayd knows of Snowflake's Cortex Code. */
@NullMarked
package dev.strayd.agents.cortex;

import org.jspecify.annotations.NullMarked;
