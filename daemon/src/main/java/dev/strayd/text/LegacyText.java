package dev.strayd.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads bytes that are not Unicode as Windows-1252, and judges whether that reading is right. Nearly any bytes are
 * valid in that code page, but those of another give words that no Western language has.
 */
final class LegacyText {
    /** Matches the bytes of one word, with the punctuation outside ASCII that touches it. */
    private static final Pattern WORD = Pattern.compile("[A-Za-z\\x80-\\xFF]++");

    /** Matches a word that ends in an accented letter and closing punctuation, whose bytes are UTF-8 by accident. */
    private static final Pattern LIKE_UTF_8 =
            Pattern.compile("[\\x84\\x91\\x93\\xAB\\xBB\\xA0]*+(?=[A-Za-z\\xE0]|.[A-Za-z])"
                    + "[A-Za-z\\x92\\xC0-\\xFF]{0,60}(?:[\\xC9\\xD3\\xD6\\xDF-\\xE1\\xE4\\xE5\\xE8\\xE9\\xEB\\xED]|(?<=[A-Z\\xC4]{2})[\\xC4\\xC5])"
                    + "[\\x85\\x91-\\x94\\xA0\\xAB\\xBB]++");

    private static final Pattern PUNCTUATION =
            Pattern.compile("[\u00A0\u00AD‘’“”„«»–—…•·´€™®©°]|^[¡¿]++(?=.?[A-Za-z])");
    private static final String ACCENTED = "À-ÖØ-öø-ÿŒœŠšŽžŸ";
    private static final Pattern LETTERS = Pattern.compile("[A-Za-z" + ACCENTED + "]*+");

    /** Matches signs alone, or with a unit or a number's ending, as in {@code ±}, {@code µs} and {@code m²}. */
    private static final Pattern SIGNS =
            Pattern.compile("(.)\\1*+|[¢£¥]++|[¼½¾±]++|[¹²³]++|[ªº]++|[§¶±µ£¥×÷‹‚]?[A-Za-z×]*+[¹²³ªº†‡‰›£¥]?");

    /**
     * Matches the words without an ASCII letter that Western texts have: lists of letters, and short Icelandic ones.
     */
    private static final Pattern ONLY_ACCENTED = Pattern.compile(
            "(?iu).?|[äöüßåæø]++|[áéíóúüñ]++|[àáâã]*+ç?[èéêë]*+[ìíîï]*+[òóôõ]*+[ùúûü]*+|þ[áúóæý]ð?|[æó]ð");

    /** Matches what Western spelling lacks, and Central European, Turkish or East Asian text gives when misread. */
    private static final Pattern MISSPELLED =
            Pattern.compile("[^A-Za-z]{4}|[a-z][À-ÞŒŠŽŸ]|[ìù][a-z]|[aeiouýü]þ|ý.*[çüý]|[çü].*[ýð]"
                    + "|ø.*[áíýšž]|[áíýšž].*ø|è.*[áíý]|œ[^iudn]|[Pp]ø[ei]|[nvb]ì$|[rkd]ù$");

    /** A word this long without one ASCII letter is evidence enough, however Western the rest of the file is. */
    private static final Pattern LONG_RUN = Pattern.compile("[\\x80-\\xFF]{8}");

    /** A text is foreign if one in this many of its words outside ASCII is. Western texts have a stray name at most. */
    private static final int ONE_IN = 6;

    private static final int LONGEST_WORD = 200;

    private LegacyText() {}

    /** Decodes each word as UTF-8 where it is that, and every other byte as Windows-1252. */
    static String read(byte[] bytes) {
        var text = new StringBuilder();
        String raw = new String(bytes, ISO_8859_1);
        int done = 0;
        for (Matcher word = WORD.matcher(raw); word.find(); done = word.end()) {
            text.append(raw, done, word.start()).append(decode(word.group()));
        }
        return text.append(raw, done, raw.length()).toString();
    }

    /** Returns the position of the first word that {@link #read} garbles, or nothing if the text reads as Western. */
    static OptionalInt firstForeignWord(byte[] bytes) {
        int words = 0;
        int foreign = 0;
        int first = -1;
        for (Matcher word = WORD.matcher(new String(bytes, ISO_8859_1)); word.find(); ) {
            if (isUtf8(word.group())) {
                continue;
            }
            words++;
            if (!isWestern(decode(word.group()))) {
                foreign++;
                first = first < 0 ? word.start() : first;
                if (LONG_RUN.matcher(word.group()).find()) {
                    return OptionalInt.of(first);
                }
            }
        }
        return foreign > 0 && foreign * ONE_IN >= words ? OptionalInt.of(first) : OptionalInt.empty();
    }

    private static boolean isWestern(String word) {
        String start = word.substring(0, Math.min(word.length(), LONGEST_WORD)).replace("\uFEFF", "");
        return PUNCTUATION.splitAsStream(start).allMatch(part -> {
            if (!LETTERS.matcher(part).matches()) {
                return !part.contains("\uFFFD") && SIGNS.matcher(part).matches();
            }
            return part.chars().anyMatch(letter -> letter < 0x80)
                    ? !MISSPELLED.matcher(part).find()
                    : ONLY_ACCENTED.matcher(part).matches();
        });
    }

    private static boolean isUtf8(String raw) {
        return isAscii(raw) || new String(raw.getBytes(ISO_8859_1), UTF_8).indexOf('\uFFFD') < 0;
    }

    private static boolean isAscii(String raw) {
        return raw.chars().allMatch(letter -> letter < 0x80);
    }

    private static String decode(String raw) {
        if (isAscii(raw)) {
            return raw;
        }
        ByteBuffer in = ByteBuffer.wrap(raw.getBytes(ISO_8859_1));
        if (LIKE_UTF_8.matcher(raw).matches()) {
            return Encoding.WINDOWS_1252.decode(in).toString();
        }
        CharBuffer out = CharBuffer.allocate(raw.length());
        var decoder = UTF_8.newDecoder();
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, Encoding.WINDOWS_1252));
        }
        return out.flip().toString();
    }
}
