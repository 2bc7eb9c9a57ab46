/** Sync of notes through a Git remote. Git only carries editions; what to do with one is decided here, note by note. */
@NullMarked
package dev.strayd.sync;

import org.jspecify.annotations.NullMarked;
