/** Paths: the directories that the user registered, their tags, and how often they are visited. */
@NullMarked
package dev.strayd.paths;

import org.jspecify.annotations.NullMarked;
