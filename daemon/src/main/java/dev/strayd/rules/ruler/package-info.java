/** Everything that knows the format of Ruler's folder: reading it, starting one, and importing into it. */
@NullMarked
package dev.strayd.rules.ruler;

import org.jspecify.annotations.NullMarked;
