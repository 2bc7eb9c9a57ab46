/** Works out what each agent's generated files should hold, given a project's rules. */
@NullMarked
package dev.strayd.rules.generate;

import org.jspecify.annotations.NullMarked;
