/** HTTP: who gets in, the routes, problem replies and the event stream. A route parses, makes one call and answers. */
@NullMarked
package dev.strayd.api;

import org.jspecify.annotations.NullMarked;
