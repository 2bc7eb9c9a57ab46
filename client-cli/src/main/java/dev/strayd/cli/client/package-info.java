/** The client side of the API: calls the daemon, and starts it when none runs. */
@NullMarked
package dev.strayd.cli.client;

import org.jspecify.annotations.NullMarked;
