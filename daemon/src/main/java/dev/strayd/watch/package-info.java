/** Watches files and directories. An event is only a hint of where to look; the disk decides what changed. */
@NullMarked
package dev.strayd.watch;

import org.jspecify.annotations.NullMarked;
