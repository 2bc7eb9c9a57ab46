package dev.strayd.spec;

import static java.util.Comparator.comparingInt;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Names that are spelled differently, or mistyped. */
public final class Spelling {
    private static final int LONGEST_WORD = 100;

    private Spelling() {}

    /** One form for all the ways to write a text that differ only in case or in Unicode normal form. */
    public static String fold(String text) {
        var folded = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFC)
                .codePoints()
                .forEach(letter -> folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(letter))));
        return folded.toString();
    }

    /** The nearest, however far that is. */
    public static Optional<String> nearest(String typed, Collection<String> known) {
        return known.stream()
                .min(comparingInt((String name) -> distance(typed, name))
                        .thenComparingInt(name -> Math.abs(name.length() - typed.length())));
    }

    /** The one that was begun, or else the nearest if it could be a slip of the fingers. */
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
