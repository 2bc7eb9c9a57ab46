/** Everything that strayd knows of GitHub Copilot, in VS Code and on the command line. */
@NullMarked
package dev.strayd.agents.copilot;

import org.jspecify.annotations.NullMarked;
