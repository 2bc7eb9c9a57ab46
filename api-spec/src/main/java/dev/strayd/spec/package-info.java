/** What the daemon and its clients agree on: the records of {@code openapi.yaml}, and where a daemon is found. */
@NullMarked
package dev.strayd.spec;

import org.jspecify.annotations.NullMarked;
