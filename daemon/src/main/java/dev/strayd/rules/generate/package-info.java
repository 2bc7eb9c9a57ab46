/** What each agent's files should hold, given the sources. */
@NullMarked
package dev.strayd.rules.generate;

import org.jspecify.annotations.NullMarked;
