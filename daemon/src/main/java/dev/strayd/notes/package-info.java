/** Notes: files with an identity, a history, tags and workspaces, in the formats of Strayfiles. A scan changes none. */
@NullMarked
package dev.strayd.notes;

import org.jspecify.annotations.NullMarked;
