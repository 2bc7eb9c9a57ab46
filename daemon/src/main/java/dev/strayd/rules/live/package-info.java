/** Rules in the daemon: the commands, the watched projects, and what is remembered of generated files. */
@NullMarked
package dev.strayd.rules.live;

import org.jspecify.annotations.NullMarked;
