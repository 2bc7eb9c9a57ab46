/** Running under systemd or launchd. */
@NullMarked
package dev.strayd.service;

import org.jspecify.annotations.NullMarked;
