package dev.strayd.spec;

import static java.util.Comparator.comparingInt;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Compares names regardless of case and Unicode form, and finds what a mistyped name may have meant. */
public final class Spelling {
    private static final int LONGEST_WORD = 100;

    private Spelling() {}

    /** Returns a text in a form that is equal for all texts that differ only in case or Unicode normal form. */
    public static String fold(String text) {
        var folded = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFC)
                .codePoints()
                .forEach(letter -> folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(letter))));
        return folded.toString();
    }

    /** Returns the known name with the smallest edit distance from the typed one, however large that distance is. */
    public static Optional<String> nearest(String typed, Collection<String> known) {
        return known.stream()
                .min(comparingInt((String name) -> distance(typed, name))
                        .thenComparingInt(name -> Math.abs(name.length() - typed.length())));
    }

    /** Returns the first known name that starts with the typed text, or else the nearest one within two typos. */
    public static Optional<String> close(String typed, Collection<String> known) {
        return known.stream()
                .filter(name -> typed.length() > 1 && name.startsWith(typed))
                .findFirst()
                .or(() ->
                        nearest(typed, known).filter(name -> distance(typed, name) <= Math.min(2, typed.length() / 2)));
    }

    private static int distance(String typed, String name) {
        String word = typed.substring(0, Math.min(typed.length(), LONGEST_WORD)).toLowerCase(Locale.ROOT);
        return new DamerauLevenshteinDistance().apply(word, name);
    }
}
