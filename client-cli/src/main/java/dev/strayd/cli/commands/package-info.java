/** What all commands share: the base class, the context of a run, and common options and views. */
@NullMarked
package dev.strayd.cli.commands;

import org.jspecify.annotations.NullMarked;
