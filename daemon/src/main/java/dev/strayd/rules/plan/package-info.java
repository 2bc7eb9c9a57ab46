/** Compares the files that rules should give with those on disk, and plans the changes. It writes nothing. */
@NullMarked
package dev.strayd.rules.plan;

import org.jspecify.annotations.NullMarked;
