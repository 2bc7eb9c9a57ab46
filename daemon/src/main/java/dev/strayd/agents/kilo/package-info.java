/** Everything that strayd knows of Kilo Code and its command line, which is a fork of OpenCode. */
@NullMarked
package dev.strayd.agents.kilo;

import org.jspecify.annotations.NullMarked;
