/** One class for each command. */
@NullMarked
package dev.strayd.cli.commands;

import org.jspecify.annotations.NullMarked;
