/** The commands for registered paths and their tags. */
@NullMarked
package dev.strayd.cli.commands.paths;

import org.jspecify.annotations.NullMarked;
