/** What is printed, and how. */
@NullMarked
package dev.strayd.cli.terminal;

import org.jspecify.annotations.NullMarked;
