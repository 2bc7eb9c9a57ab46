/** Everything that strayd knows of Continue CLI. */
@NullMarked
package dev.strayd.agents.continuedev;

import org.jspecify.annotations.NullMarked;
