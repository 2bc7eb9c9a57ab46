package dev.strayd.text;

import static java.util.Comparator.comparingInt;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;

/** A replacement for one span of a text. */
public record Splice(Span span, String replacement) {
    public static Splice of(int start, int end, String replacement) {
        return new Splice(new Span(start, end), replacement);
    }

    /** Sorts splices by position, and drops each one that overlaps an earlier one. */
    public static List<Splice> withoutOverlaps(Collection<Splice> splices) {
        var sorted = new ArrayList<>(new LinkedHashSet<>(splices));
        sorted.sort(comparingInt(splice -> splice.span.start()));
        var kept = new ArrayList<Splice>();
        for (Splice splice : sorted) {
            if (kept.isEmpty()
                    || splice.span.start() >= kept.get(kept.size() - 1).span.end()) {
                kept.add(splice);
            }
        }
        return kept;
    }

    /** Applies splices to a text, skipping each one that overlaps an earlier one. */
    public static String apply(String content, Collection<Splice> splices) {
        var result = new StringBuilder();
        int done = 0;
        for (Splice splice : withoutOverlaps(splices)) {
            result.append(content, done, splice.span.start()).append(splice.replacement);
            done = splice.span.end();
        }
        return result.append(content, done, content.length()).toString();
    }
}
