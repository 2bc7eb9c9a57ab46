package dev.strayd.text;

import static java.util.Comparator.comparingInt;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** New text for one stretch of a text. */
public record Splice(Span span, String replacement) {
    public static Splice of(int start, int end, String replacement) {
        return new Splice(new Span(start, end), replacement);
    }

    /** In order. Of two that overlap, the earlier is kept. */
    public static List<Splice> compatible(Collection<Splice> splices) {
        var kept = new ArrayList<Splice>();
        splices.stream()
                .distinct()
                .sorted(comparingInt(one -> one.span.start()))
                .forEach(splice -> {
                    if (kept.isEmpty()
                            || splice.span.start()
                                    >= kept.get(kept.size() - 1).span.end()) {
                        kept.add(splice);
                    }
                });
        return kept;
    }

    /** Makes those that are {@link #compatible}. */
    public static String apply(String content, Collection<Splice> splices) {
        var result = new StringBuilder();
        int done = 0;
        for (Splice splice : compatible(splices)) {
            result.append(content, done, splice.span.start()).append(splice.replacement);
            done = splice.span.end();
        }
        return result.append(content, done, content.length()).toString();
    }
}
