/** The registry of agents. Each subpackage holds everything that is known of one agent. */
@NullMarked
package dev.strayd.agents;

import org.jspecify.annotations.NullMarked;
