/** The daemon's routes for context, which list a project's files from the index. */
@NullMarked
package dev.strayd.context.live;

import org.jspecify.annotations.NullMarked;
