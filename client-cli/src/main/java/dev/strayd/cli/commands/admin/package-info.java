/** The commands for the daemon itself: its state, its settings, and the ways to connect to it. */
@NullMarked
package dev.strayd.cli.commands.admin;

import org.jspecify.annotations.NullMarked;
