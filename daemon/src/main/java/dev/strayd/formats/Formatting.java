package dev.strayd.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.strayd.text.Diffs;
import dev.strayd.text.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells an edit from formatting. Line endings and blank lines are formatting in every text. In Markdown, JSON, YAML and
 * TOML, which are known by the file's name, so is whatever else leaves the meaning and the comments as they are.
 */
public final class Formatting {
    /** A name under which a text is taken for Markdown, whatever its own file is called. */
    public static final Path AS_MARKDOWN = Path.of("text.md");

    private static final Set<String> MARKDOWN = Set.of("md", "mdc", "markdown");
    private static final Pattern LIST_NUMBER = Pattern.compile("(?<!\\d)\\d++[.)](?=\\s|$)");

    private Formatting() {}

    /** Whether two versions of a file differ in nothing but formatting. */
    public static boolean isOnlyDifference(Path file, byte[] one, byte[] other) {
        return compare(one, other, (first, second) -> isOnlyDifference(file, first, second));
    }

    /** Whether two texts of a file, or two parts of it, differ in nothing but formatting. */
    public static boolean isOnlyDifference(Path file, String one, String other) {
        return filledLines(one).equals(filledLines(other)) || sameMeaning(file, one, other);
    }

    /** Whether two versions of a file mean the same. A blank line counts here if it is in code or parts paragraphs. */
    public static boolean sameMeaning(Path file, byte[] one, byte[] other) {
        return compare(one, other, (first, second) -> sameMeaning(file, first, second));
    }

    /** Whether two texts of a file mean the same. */
    public static boolean sameMeaning(Path file, String one, String other) {
        String first = withLineFeeds(one);
        String second = withLineFeeds(other);
        if (first.equals(second)) {
            return true;
        } else if (isMarkdown(file)) {
            return sameMarkdown(first, second);
        }
        return ConfigMeaning.of(extensionOf(file), first).equals(ConfigMeaning.of(extensionOf(file), second));
    }

    /** Returns what {@code text} says, written as {@code model} is wherever the two say the same. */
    public static String inFormOf(Path file, String model, String text) {
        if (Math.max(model.length(), text.length()) > Diffs.MAX_BYTES) {
            return text;
        }
        if (Stream.of(model, text).allMatch(each -> hasCrLf(each) && hasBareLineFeed(each))) {
            return text;
        }
        String form = withLineFeeds(model);
        String lines = withLineFeeds(text);
        return withEndingsOf(
                model,
                isMarkdown(file)
                        ? FormCarrier.ofMarkdown(form, lines)
                        : ConfigMeaning.inFormOf(extensionOf(file), form, lines)
                                .orElseGet(() -> FormCarrier.ofLines(form, lines)));
    }

    /** Converts a file's bytes as {@link #inFormOf(Path, String, String)} does, if they are text. */
    public static byte[] inFormOf(Path file, byte[] model, byte[] bytes) {
        return decode(bytes)
                .flatMap(text -> decode(model)
                        .flatMap(form -> text.encoding().encode(inFormOf(file, form.content(), text.content()))))
                .orElse(bytes);
    }

    /** Converts a text to the model's line endings. A model with both kinds, or with none, changes nothing. */
    public static String withEndingsOf(String model, String text) {
        boolean crLf = hasCrLf(model);
        return crLf == hasBareLineFeed(model) ? text : text.replaceAll("\r?\n", crLf ? "\r\n" : "\n");
    }

    /** Converts a file's bytes to the model's line endings, if both are text. */
    public static byte[] withEndingsOf(byte[] model, byte[] bytes) {
        return decode(bytes)
                .flatMap(text -> decode(model)
                        .flatMap(form -> text.encoding().encode(withEndingsOf(form.content(), text.content()))))
                .orElse(bytes);
    }

    /** Whether either has a carriage return. If not, their line endings are the same, and need not be decoded. */
    public static boolean mayDifferInEndings(byte[] one, byte[] other) {
        return Stream.of(one, other).anyMatch(bytes -> new String(bytes, ISO_8859_1).indexOf('\r') >= 0);
    }

    public static String withLineFeeds(String text) {
        return text.replace("\r\n", "\n");
    }

    private static boolean isMarkdown(Path file) {
        return MARKDOWN.contains(extensionOf(file));
    }

    /**
     * Compares the letters first. That spares most edits the parser.
     */
    static boolean sameMarkdown(String one, String other) {
        return lettersOf(one).equals(lettersOf(other)) && TextBlock.sameMeaning(one, other);
    }

    private static boolean compare(byte[] one, byte[] other, BiPredicate<String, String> same) {
        return Arrays.equals(one, other)
                || decode(one)
                        .flatMap(first -> decode(other)
                                .filter(second -> first.encoding().equals(second.encoding())
                                        && same.test(first.content(), second.content())))
                        .isPresent();
    }

    private static Optional<Text> decode(byte[] bytes) {
        return bytes.length > Diffs.MAX_BYTES ? Optional.empty() : Text.decode(bytes);
    }

    private static boolean hasCrLf(String text) {
        return text.contains("\r\n");
    }

    private static boolean hasBareLineFeed(String text) {
        return text.replace("\r\n", "").contains("\n");
    }

    static List<String> filledLines(String text) {
        return text.lines().filter(line -> !line.isBlank()).toList();
    }

    private static String lettersOf(String markdown) {
        var letters = new StringBuilder();
        LIST_NUMBER
                .matcher(markdown)
                .replaceAll("")
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .forEach(letters::appendCodePoint);
        return letters.toString();
    }

    private static String extensionOf(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }
}
