/** Reading a rules folder: its settings, rule files, servers, skills and subagents. */
@NullMarked
package dev.strayd.rules.source;

import org.jspecify.annotations.NullMarked;
