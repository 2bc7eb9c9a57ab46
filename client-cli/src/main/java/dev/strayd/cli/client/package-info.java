/** Reaching the daemon, and starting it when it is not there. */
@NullMarked
package dev.strayd.cli.client;

import org.jspecify.annotations.NullMarked;
