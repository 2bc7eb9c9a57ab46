/** Lint: what is wrong with a project's instruction files. Each check reads a {@link dev.strayd.lint.Subject} and adds to a report. */
@NullMarked
package dev.strayd.lint;

import org.jspecify.annotations.NullMarked;
