/** The commands for rules. */
@NullMarked
package dev.strayd.cli.commands.rules;

import org.jspecify.annotations.NullMarked;
