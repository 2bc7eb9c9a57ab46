/** Reads JSON, TOML and YAML, and edits them without disturbing comments or layout. */
@NullMarked
package dev.strayd.formats;

import org.jspecify.annotations.NullMarked;
