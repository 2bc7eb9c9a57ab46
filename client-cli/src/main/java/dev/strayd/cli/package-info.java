/** {@code strayctl}: parses arguments, calls the API, prints. */
@NullMarked
package dev.strayd.cli;

import org.jspecify.annotations.NullMarked;
