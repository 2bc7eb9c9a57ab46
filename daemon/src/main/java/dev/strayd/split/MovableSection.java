package dev.strayd.split;

import dev.strayd.text.Span;
import java.util.Optional;

/**
 * A heading and what follows it, which is moved whole or not at all.
 *
 * @param title its heading, after those that it stands under
 * @param pin why it stays, if it does
 */
record MovableSection(Span span, Span heading, String title, Optional<String> pin) {}
