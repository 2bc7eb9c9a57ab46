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
    private static final Pattern ILLEGAL_CHARACTER = Pattern.compile("[^A-Za-z0-9_.+:/-]");
    private static final String SYNTAX =
            "A tag is up to 64 ASCII letters, digits and _ . - + : /, and starts with a letter or digit.";

    private TagSyntax() {}

    /** Returns the distinct tags in some values, each of which may hold several tags separated by commas. */
    public static List<String> parse(List<String> values) {
        return split(values).map(TagSyntax::require).toList();
    }

    /** Returns the distinct tag globs in some values, each of which may hold several separated by commas. */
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

    /** Returns why the text is not a valid tag, as a phrase such as "is empty", or nothing if it is valid. */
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

    /** Turns any name into a valid tag by dropping accents and illegal characters. Empty if nothing is left. */
    public static Optional<String> repair(String name) {
        String legal = ILLEGAL_CHARACTER
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFD))
                .replaceAll("")
                .replaceFirst("^[^A-Za-z0-9]+", "")
                .replaceAll("/+", "/");
        String tag = legal.substring(0, Math.min(legal.length(), MAX_LENGTH)).replaceFirst("/$", "");
        return tag.isEmpty() ? Optional.empty() : Optional.of(tag);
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
