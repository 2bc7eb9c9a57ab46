/** Syncs notes through a Git remote. Git only carries each note's editions, and this package merges them. */
@NullMarked
package dev.strayd.sync;

import org.jspecify.annotations.NullMarked;
