/** The lint checks that hold for every agent: one class for each rule, or for a family that shares an analysis. */
@NullMarked
package dev.strayd.lint.rules;

import org.jspecify.annotations.NullMarked;
