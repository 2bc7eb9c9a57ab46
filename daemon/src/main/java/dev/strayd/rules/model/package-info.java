/** A project's rules, in a form that depends on no tool's folder format. */
@NullMarked
package dev.strayd.rules.model;

import org.jspecify.annotations.NullMarked;
