/** Rules: a project's {@code .ruler/} folder and the agents' files generated from it. All is planned before the first write. */
@NullMarked
package dev.strayd.rules;

import org.jspecify.annotations.NullMarked;
