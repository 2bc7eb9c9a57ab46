package dev.strayd.api;

import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TagPattern;
import java.text.Normalizer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a tag may be. */
public final class TagSyntax {
    private static final int MAX_LENGTH = 64;
    private static final int MAX_AT_ONCE = 200;
    private static final Pattern ILLEGAL_CHARACTER = Pattern.compile("[^A-Za-z0-9_.+:/-]");
    private static final String SYNTAX =
            "A tag is up to 64 ASCII letters, digits and _ . - + : /, and starts with a letter or digit.";

    private TagSyntax() {}

    /** Each value may hold several, with commas between. */
    public static List<String> parse(List<String> values) {
        return split(values).map(TagSyntax::require).toList();
    }

    /** The same, with globs. */
    public static List<TagPattern> patterns(List<String> values) {
        return split(values).map(TagSyntax::pattern).toList();
    }

    public static String require(String typed) {
        String tag = typed.strip();
        requireNoFault(tag, faultOf(tag));
        return tag;
    }

    public static TagPattern pattern(String typed) {
        String text = typed.strip();
        requireNoFault(text, faultOfPattern(text));
        return new TagPattern(text);
    }

    public static Optional<String> faultOfPattern(String text) {
        return faultOf(text.replace('*', 'x').replace('?', 'x'));
    }

    /** Why the text is not a tag, as the end of a sentence about it. */
    public static Optional<String> faultOf(String tag) {
        Matcher illegal = ILLEGAL_CHARACTER.matcher(tag);
        if (tag.isEmpty() || tag.length() > MAX_LENGTH) {
            return Optional.of(tag.isEmpty() ? "is empty" : "is longer than " + MAX_LENGTH + " characters");
        }
        if (illegal.find()) {
            return Optional.of("holds '" + illegal.group() + "'");
        }
        if (!Character.isLetterOrDigit(tag.charAt(0))) {
            return Optional.of("starts with '" + tag.charAt(0) + "'");
        }
        boolean hasEmptyPart = tag.contains("//") || tag.endsWith("/");
        return hasEmptyPart ? Optional.of("has an empty part after a slash") : Optional.empty();
    }

    /** The nearest tag to a name that nobody chose as one. An accented letter keeps its base. */
    public static Optional<String> repair(String name) {
        String legal = ILLEGAL_CHARACTER
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFD))
                .replaceAll("")
                .replaceFirst("^[^A-Za-z0-9]+", "")
                .replaceAll("/+", "/");
        String tag = legal.substring(0, Math.min(legal.length(), MAX_LENGTH)).replaceFirst("/$", "");
        return tag.isEmpty() ? Optional.empty() : Optional.of(tag);
    }

    /** A value with nothing in it is refused: passed over, it would turn a filter into "everything". */
    private static Stream<String> split(List<String> values) {
        var tags = new LinkedHashSet<String>();
        for (String value : values) {
            List<String> parts = Stream.of(value.split(",", -1))
                    .map(String::strip)
                    .filter(part -> !part.isEmpty())
                    .toList();
            tags.addAll(parts.isEmpty() ? List.of("") : parts);
        }
        if (tags.size() > MAX_AT_ONCE) {
            throw ProblemException.badInput(
                    "bad_tag", "there are over " + MAX_AT_ONCE + " tags", "Give fewer at once.");
        }
        return tags.stream();
    }

    private static void requireNoFault(String tag, Optional<String> fault) {
        if (fault.isPresent()) {
            throw ProblemException.badInput(
                    "bad_tag", "the tag " + (tag.isEmpty() ? "" : "'" + tag + "' ") + fault.get(), SYNTAX);
        }
    }
}
