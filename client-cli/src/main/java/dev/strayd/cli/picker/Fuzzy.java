package dev.strayd.cli.picker;

import dev.strayd.spec.Spelling;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** How well some letters match a text that has them in order: best in a row, at the starts of words, and in the last component. */
final class Fuzzy {
    private static final int LETTER = 16;
    private static final int WORD_START = 12;
    private static final int IN_A_ROW = 8;
    private static final int IN_BASENAME = 24;
    private static final int MOST_FOR_GAPS = 32;

    private Fuzzy() {}

    /** Empty if the text lacks the letters. */
    static OptionalInt score(String letters, String text) {
        String wanted = Spelling.fold(letters);
        String folded = Spelling.fold(text);
        int basename = folded.lastIndexOf('/') + 1;
        return IntStream.range(0, folded.length())
                .filter(start -> wanted.isEmpty() || folded.charAt(start) == wanted.charAt(0))
                .flatMap(start -> from(start, wanted, folded).stream()
                        .map(points -> points + (start >= basename ? IN_BASENAME : 0)))
                .max();
    }

    private static OptionalInt from(int start, String wanted, String text) {
        int points = 0;
        int last = start - 1;
        for (int index = 0; index < wanted.length(); index++) {
            int at = text.indexOf(wanted.charAt(index), last + 1);
            if (at < 0) {
                return OptionalInt.empty();
            }
            boolean startsWord = at == 0 || "/-_. ".indexOf(text.charAt(at - 1)) >= 0;
            points += LETTER + (startsWord ? WORD_START : 0) + (index > 0 && at == last + 1 ? IN_A_ROW : 0);
            last = at;
        }
        return OptionalInt.of(points - Math.min(MOST_FOR_GAPS, last + 1 - start - wanted.length()));
    }
}
