/** The daemon's process: its entry point, its state folder, and the one class that wires the rest. */
@NullMarked
package dev.strayd;

import org.jspecify.annotations.NullMarked;
