/** Everything that strayd knows of Cursor. */
@NullMarked
package dev.strayd.agents.cursor;

import org.jspecify.annotations.NullMarked;
