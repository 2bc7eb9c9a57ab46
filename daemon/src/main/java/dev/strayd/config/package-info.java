/** The optional {@code config.yml}: its keys, their defaults, and keeping up with edits to it. */
@NullMarked
package dev.strayd.config;

import org.jspecify.annotations.NullMarked;
