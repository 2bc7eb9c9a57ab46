/** Notes: files with an identity, a history, tags and workspaces, in the formats of Strayfiles. A scan alone changes no file. */
@NullMarked
package dev.strayd.notes;

import org.jspecify.annotations.NullMarked;
