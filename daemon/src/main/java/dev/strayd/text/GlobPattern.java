package dev.strayd.text;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A glob without braces, matched against a whole path: {@code *}, {@code ?} and {@code [a-z]} within a name, and {@code
 * **} for any number of names. Matching never backtracks past the last star, so no pattern can make it slow.
 */
public final class GlobPattern {
    private final String[] names;

    private GlobPattern(String pattern) {
        this.names = pattern.split("/", -1);
    }

    /** Parses a glob. The result is empty if a bracket is not closed. */
    public static Optional<GlobPattern> of(String pattern) {
        for (String name : pattern.split("/", -1)) {
            for (int at = 0; at < name.length(); at = endOf(name, at)) {
                if (endOf(name, at) < 0) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(new GlobPattern(pattern));
    }

    public boolean matches(String path) {
        String[] parts = path.split("/", -1);
        IntPredicate isStar = at -> names[at].equals("**");
        ElementMatcher matcher = (at, index) -> matchesName(names[at], parts[index]);
        return matches(names.length, parts.length, isStar, at -> at + 1, matcher);
    }

    private static boolean matchesName(String pattern, String name) {
        IntPredicate isStar = at -> pattern.charAt(at) == '*';
        ElementMatcher matcher = (at, index) -> accepts(pattern, at, name.charAt(index));
        return matches(pattern.length(), name.length(), isStar, at -> endOf(pattern, at), matcher);
    }

    private interface ElementMatcher {
        boolean test(int at, int index);
    }

    /** Matches a pattern with stars against a sequence: either the names of a path or the characters of a name. */
    private static boolean matches(
            int patternEnd, int length, IntPredicate isStar, IntUnaryOperator after, ElementMatcher matcher) {
        int at = 0;
        int afterStar = -1;
        int resume = 0;
        for (int index = 0; index < length; ) {
            if (at < patternEnd && isStar.test(at)) {
                afterStar = ++at;
                resume = index;
            } else if (at < patternEnd && matcher.test(at, index)) {
                at = after.applyAsInt(at);
                index++;
            } else if (afterStar < 0) {
                return false;
            } else {
                at = afterStar;
                index = ++resume;
            }
        }
        return IntStream.range(at, patternEnd).allMatch(isStar);
    }

    /** Returns the end of the character, escape or bracket class at {@code at}; negative for an unclosed bracket. */
    private static int endOf(String pattern, int at) {
        if (pattern.charAt(at) != '[') {
            return pattern.charAt(at) == '\\' && at + 1 < pattern.length() ? at + 2 : at + 1;
        }
        int close = pattern.indexOf(']', at + (isNegated(pattern, at) ? 3 : 2));
        return close < 0 ? -1 : close + 1;
    }

    private static boolean accepts(String pattern, int at, char letter) {
        int end = endOf(pattern, at);
        if (pattern.charAt(at) != '[') {
            return pattern.charAt(at) == '?' || pattern.charAt(end - 1) == letter;
        }
        boolean listed = false;
        for (int item = at + (isNegated(pattern, at) ? 2 : 1); item < end - 1; item++) {
            boolean range = item + 2 < end - 1 && pattern.charAt(item + 1) == '-';
            listed |= pattern.charAt(item) <= letter && letter <= pattern.charAt(range ? item + 2 : item);
            item += range ? 2 : 0;
        }
        return listed != isNegated(pattern, at);
    }

    private static boolean isNegated(String pattern, int bracket) {
        return pattern.startsWith("!", bracket + 1) || pattern.startsWith("^", bracket + 1);
    }
}
