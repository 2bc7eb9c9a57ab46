/** Everything that strayd knows of Firebase Studio. */
@NullMarked
package dev.strayd.agents.firebase;

import org.jspecify.annotations.NullMarked;
