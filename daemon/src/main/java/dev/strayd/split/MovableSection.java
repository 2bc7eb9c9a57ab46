package dev.strayd.split;

import dev.strayd.text.Span;
import java.util.Optional;

/**
 * A heading and the text under it, which a split moves whole or not at all.
 *
 * @param title the heading, after that of the section which contains it
 * @param keepReason why the section stays in the file, if it does
 */
record MovableSection(Span span, Span heading, String title, Optional<String> keepReason) {}
