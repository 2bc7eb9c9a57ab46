/** The HTTP server: authentication, routing, problem replies, the event stream and the dashboard's files. */
@NullMarked
package dev.strayd.api;

import org.jspecify.annotations.NullMarked;
