package dev.strayd.text;

import static java.util.Comparator.comparingInt;

import java.util.Collection;

/** New text for one stretch of a text. */
public record Splice(Span span, String replacement) {
    public static Splice of(int start, int end, String replacement) {
        return new Splice(new Span(start, end), replacement);
    }

    /** Of two that overlap, the earlier is made. */
    public static String apply(String content, Collection<Splice> splices) {
        var result = new StringBuilder();
        int done = 0;
        for (Splice splice : splices.stream()
                .distinct()
                .sorted(comparingInt(one -> one.span.start()))
                .toList()) {
            if (splice.span.start() >= done) {
                result.append(content, done, splice.span.start()).append(splice.replacement);
                done = splice.span.end();
            }
        }
        return result.append(content, done, content.length()).toString();
    }
}
