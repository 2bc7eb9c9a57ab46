package dev.strayd.text;

import static java.util.Comparator.comparingInt;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggestions for a mistyped name. */
public final class Spelling {
    private static final int LONGEST_WORD = 100;

    private Spelling() {}

    public static Optional<String> nearest(String typed, Collection<String> known) {
        String word = typed.substring(0, Math.min(typed.length(), LONGEST_WORD)).toLowerCase(Locale.ROOT);
        return known.stream()
                .min(comparingInt(
                        name -> LevenshteinDistance.getDefaultInstance().apply(word, name)));
    }
}
