package dev.strayd.cli.terminal;

import static java.util.stream.Collectors.joining;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Puts untrusted text into a line of Markdown for a code host. It uses code spans, since a backslash does not stop a
 * host from making a mention of {@code @name} or a link of an address.
 */
public final class MarkdownText {
    private static final Pattern PLAIN_WORD = Pattern.compile("\\(?[\\p{L}\\p{N}][\\p{L}\\p{N}',-]*\\)?[;:.]?");
    private static final Pattern BACKTICKS = Pattern.compile("`+");

    private MarkdownText() {}

    public static String code(String text) {
        String shown = Formatting.printable(text);
        int longest = BACKTICKS
                .matcher(shown)
                .results()
                .mapToInt(run -> run.group().length())
                .max()
                .orElse(0);
        String fence = "`".repeat(longest + 1);
        String gap = longest > 0 || shown.isEmpty() ? " " : "";
        return fence + gap + shown + gap + fence;
    }

    /** Returns a sentence that may quote names, with each word that is more than letters and digits as code. */
    public static String sentence(String text) {
        return Stream.of(text.split(" ", -1))
                .filter(word -> !word.isEmpty())
                .map(MarkdownText::word)
                .collect(joining(" "));
    }

    private static String word(String word) {
        if (PLAIN_WORD.matcher(word).matches()) {
            return word;
        }
        int end = word.length() > 1 && ",;:.".contains(word.substring(word.length() - 1))
                ? word.length() - 1
                : word.length();
        return code(word.substring(0, end)) + word.substring(end);
    }
}
