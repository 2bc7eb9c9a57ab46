/** Walks a folder to find its Markdown and instruction files, following Git's ignore rules. */
@NullMarked
package dev.strayd.scan;

import org.jspecify.annotations.NullMarked;
