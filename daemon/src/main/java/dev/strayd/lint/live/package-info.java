/** Lint in the daemon: its routes, its fixes, and the findings that it keeps current. */
@NullMarked
package dev.strayd.lint.live;

import org.jspecify.annotations.NullMarked;
