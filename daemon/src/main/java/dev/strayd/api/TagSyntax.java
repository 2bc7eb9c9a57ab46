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

/** Parses and validates tags and tag patterns. */
public final class TagSyntax {
    private static final int MAX_LENGTH = 64;
    private static final int MAX_AT_ONCE = 200;
    private static final Pattern ILLEGAL_CHARACTER = Pattern.compile("[^\\p{L}\\p{M}\\p{Nd}\\u200C_.+:/-]");
    private static final String SYNTAX =
            "A tag is up to 64 letters, digits and _ . - + : /, and starts with a letter or digit.";

    private TagSyntax() {}

    /** Returns the distinct tags in some values, each of which may hold several tags separated by commas. */
    public static List<String> parse(List<String> values) {
        return split(values).map(TagSyntax::require).distinct().toList();
    }

    /** Returns the distinct tag globs in some values, each of which may hold several separated by commas. */
    public static List<TagPattern> patterns(List<String> values) {
        return split(values).map(TagSyntax::pattern).toList();
    }

    public static String require(String typed) {
        String tag = normalised(typed);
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

    /** Returns why the text is not a valid tag, as a phrase such as "is empty", or nothing if it is valid. */
    public static Optional<String> faultOf(String tag) {
        Matcher illegal = ILLEGAL_CHARACTER.matcher(tag);
        if (tag.isEmpty() || tag.codePointCount(0, tag.length()) > MAX_LENGTH) {
            return Optional.of(tag.isEmpty() ? "is empty" : "is longer than " + MAX_LENGTH + " characters");
        }
        if (illegal.find()) {
            return Optional.of("holds '" + illegal.group() + "'");
        }
        if (!Character.isLetterOrDigit(tag.codePointAt(0))) {
            return Optional.of("starts with '" + Character.toString(tag.codePointAt(0)) + "'");
        }
        boolean hasEmptyPart = tag.contains("//") || tag.endsWith("/");
        return hasEmptyPart ? Optional.of("has an empty part after a slash") : Optional.empty();
    }

    /** Turns any name into a valid tag by dropping illegal characters. Empty if nothing is left. */
    public static Optional<String> repair(String name) {
        String legal = ILLEGAL_CHARACTER
                .matcher(normalised(name))
                .replaceAll("")
                .replaceFirst("^[^\\p{L}\\p{Nd}]+", "")
                .replaceAll("/+", "/");
        String tag = legal.replaceFirst("^(.{" + MAX_LENGTH + "}).+", "$1").replaceFirst("/$", "");
        return tag.isEmpty() ? Optional.empty() : Optional.of(tag);
    }

    /** Returns the form in which a tag is stored, so that an accent counts the same however it was typed. */
    public static String normalised(String typed) {
        return Normalizer.normalize(typed.strip(), Normalizer.Form.NFC);
    }

    /** Splits values at commas. A blank value yields an invalid tag, since dropping it would remove the filter. */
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
