/** One description per coding agent, for every feature that needs to know about agents. */
@NullMarked
package dev.strayd.agents;

import org.jspecify.annotations.NullMarked;
