/** Single-threaded workers that own state, and the scheduling of their work. */
@NullMarked
package dev.strayd.concurrent;

import org.jspecify.annotations.NullMarked;
