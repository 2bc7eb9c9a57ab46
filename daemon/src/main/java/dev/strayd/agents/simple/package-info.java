/** The agents that are only rows of data. */
@NullMarked
package dev.strayd.agents.simple;

import org.jspecify.annotations.NullMarked;
