/** Printing to the terminal: styles, tables, and the formatting of numbers, times and paths. */
@NullMarked
package dev.strayd.cli.terminal;

import org.jspecify.annotations.NullMarked;
