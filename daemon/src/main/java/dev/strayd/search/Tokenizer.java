package dev.strayd.search;

import static java.util.stream.Collectors.joining;

import dev.strayd.spec.Spelling;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Splits a text into searchable words, ignoring case, accents and width. In a script that is written without spaces,
 * each letter is a word, so that a phrase finds any run of letters.
 */
final class Tokenizer {
    private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036f]");
    private static final Set<Character.UnicodeScript> UNSPACED = EnumSet.of(
            Character.UnicodeScript.HAN,
            Character.UnicodeScript.HIRAGANA,
            Character.UnicodeScript.KATAKANA,
            Character.UnicodeScript.HANGUL,
            Character.UnicodeScript.THAI,
            Character.UnicodeScript.LAO,
            Character.UnicodeScript.KHMER,
            Character.UnicodeScript.MYANMAR);

    record Word(String folded, int start, int end) {}

    private Tokenizer() {}

    /** Returns a text's words lazily, so that a snippet near the top of a long text does not split all of it. */
    static Stream<Word> words(String text) {
        return Stream.iterate(next(text, 0), word -> word.start() < text.length(), word -> next(text, word.end()));
    }

    /** Returns a text's folded words joined by spaces, which is the form that the search index is given. */
    static String joined(String text) {
        return words(text).map(Word::folded).collect(joining(" "));
    }

    private static Word next(String text, int from) {
        int start = from;
        while (start < text.length() && !Character.isLetterOrDigit(text.codePointAt(start))) {
            start += Character.charCount(text.codePointAt(start));
        }
        int end = start;
        boolean ascii = true;
        for (boolean hasUnspaced = false; end < text.length(); ) {
            int letter = text.codePointAt(end);
            boolean unspaced = isUnspaced(letter);
            if (end > start
                    && !extendsPrevious(letter)
                    && (hasUnspaced || unspaced || !Character.isLetterOrDigit(letter))) {
                break;
            }
            hasUnspaced |= unspaced;
            ascii &= letter < 0x80;
            end += Character.charCount(letter);
        }
        String word = text.substring(start, end);
        return new Word(ascii ? word.toLowerCase(Locale.ROOT) : fold(word), start, end);
    }

    private static String fold(String word) {
        String decomposed = Normalizer.normalize(word, Normalizer.Form.NFKD);
        return Spelling.fold(ACCENTS.matcher(decomposed).replaceAll("")).replace("ß", "ss");
    }

    /** Returns whether a letter is written without spaces. The Japanese long vowel mark has no script of its own. */
    private static boolean isUnspaced(int letter) {
        return letter > 0x7f
                && (letter == 'ー' || letter == 'ｰ' || UNSPACED.contains(Character.UnicodeScript.of(letter)));
    }

    /** Returns whether a code point extends the previous letter: a combining or voicing mark, or a Hangul jamo. */
    private static boolean extendsPrevious(int letter) {
        int type = letter < 0x300 ? 0 : Character.getType(letter);
        return type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK
                || letter == 0xff9e
                || letter == 0xff9f
                || (letter >= 0x1160 && letter <= 0x11ff);
    }
}
