package dev.strayd.cli.picker;

import dev.strayd.spec.Spelling;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Scores a text that contains typed letters in order. Adjacent letters, word starts and the basename score more. */
final class FuzzyMatcher {
    private static final int POINTS_PER_LETTER = 16;
    private static final int WORD_START_BONUS = 12;
    private static final int ADJACENT_BONUS = 8;
    private static final int BASENAME_BONUS = 24;
    private static final int MAX_GAP_PENALTY = 32;

    private FuzzyMatcher() {}

    /** Returns the best score for the letters in the text, or empty if the text does not contain them in order. */
    static OptionalInt score(String letters, String text) {
        String wanted = Spelling.fold(letters);
        String folded = Spelling.fold(text);
        int basename = folded.lastIndexOf('/') + 1;
        return IntStream.range(0, folded.length())
                .filter(start -> wanted.isEmpty() || folded.charAt(start) == wanted.charAt(0))
                .flatMap(start -> scoreFrom(start, wanted, folded).stream()
                        .map(points -> points + (start >= basename ? BASENAME_BONUS : 0)))
                .max();
    }

    private static OptionalInt scoreFrom(int start, String wanted, String text) {
        int points = 0;
        int last = start - 1;
        for (int index = 0; index < wanted.length(); index++) {
            int at = text.indexOf(wanted.charAt(index), last + 1);
            if (at < 0) {
                return OptionalInt.empty();
            }
            boolean startsWord = at == 0 || "/-_. ".indexOf(text.charAt(at - 1)) >= 0;
            points += POINTS_PER_LETTER
                    + (startsWord ? WORD_START_BONUS : 0)
                    + (index > 0 && at == last + 1 ? ADJACENT_BONUS : 0);
            last = at;
        }
        return OptionalInt.of(points - Math.min(MAX_GAP_PENALTY, last + 1 - start - wanted.length()));
    }
}
