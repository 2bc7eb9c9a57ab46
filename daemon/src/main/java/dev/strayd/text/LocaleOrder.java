package dev.strayd.text;

import static java.util.Comparator.comparing;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Sorts names as localeCompare does in JavaScript: by the root collation of Unicode, which the JDK does not implement. */
public final class LocaleOrder {
    private static final String PUNCTUATION = " _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$";
    private static final String ACCENTS =
            "\u0301\u0300\u0306\u0302\u030C\u030A\u0308\u030B\u0303\u0307\u0338\u0327\u0328\u0304";

    /** Letters that Unicode does not decompose, each with the plain letters and marks that it sorts as. */
    private static final Map<String, String> SPELLED_OUT =
            Map.of("ß", "ss", "æ", "ae", "œ", "oe", "ø", "o\u0338", "ł", "l\u0335", "đ", "d\u0335");

    private record SortKey(List<Integer> letters, List<Integer> accents, List<Integer> cases) {}

    private LocaleOrder() {}

    public static Comparator<String> order() {
        Comparator<List<Integer>> byItems =
                (one, other) -> Arrays.compare(one.toArray(new Integer[0]), other.toArray(new Integer[0]));
        Comparator<SortKey> byLevels = comparing(SortKey::letters, byItems)
                .thenComparing(SortKey::accents, byItems)
                .thenComparing(SortKey::cases, byItems);
        return comparing(LocaleOrder::key, byLevels).thenComparing(Comparator.naturalOrder());
    }

    private static SortKey key(String text) {
        var key = new SortKey(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        Normalizer.normalize(text, Normalizer.Form.NFKD).codePoints().forEach(original -> {
            String lower = Character.toString(Character.toLowerCase(original));
            SPELLED_OUT.getOrDefault(lower, lower).codePoints().forEach(c -> {
                if (Character.getType(c) == Character.NON_SPACING_MARK) {
                    key.accents.add(ACCENTS.indexOf(c) < 0 ? c : ACCENTS.indexOf(c) + 1);
                } else {
                    key.letters.add(weight(c));
                    key.accents.add(0);
                    key.cases.add(Character.isUpperCase(original) ? 1 : 0);
                }
            });
        });
        return key;
    }

    /** Ranks a character: punctuation comes first, then other symbols, then digits and letters. */
    private static int weight(int c) {
        int rank = PUNCTUATION.indexOf(c);
        return rank >= 0 ? rank : c + (Character.isLetterOrDigit(c) ? 2 : 1) * Character.MAX_CODE_POINT;
    }
}
