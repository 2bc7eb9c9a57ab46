package dev.strayd.text;

import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** Turns the names of files and folders into globs that match them. */
public final class GlobEscapes {
    /** Matches what no escape protects in every agent: they split at commas, expand braces and trim globs first. */
    private static final Pattern UNESCAPABLE = Pattern.compile("[*?\\\\{},|`\\p{Cc}]|^[\\s\"'“”„‘’«]|\\[(?![^/]*])");

    private static final Pattern SPECIAL = Pattern.compile("[\\[\\]()]|^[!#]");

    private GlobEscapes() {}

    /** Returns a glob for a path. A character that cannot be escaped becomes {@code ?}, which matches it too. */
    public static String escape(String path) {
        return SPECIAL.matcher(UNESCAPABLE.matcher(path).replaceAll("?")).replaceAll("\\\\$0");
    }

    /** Drops the escapes of parentheses, for an agent to which they are ordinary characters. */
    public static String withPlainParentheses(String glob) {
        return glob.replaceAll("\\\\([()])", "$1");
    }

    /** Rewrites a glob for an agent that knows no backslash, where a bracket is written as a class of one. */
    public static String withoutBackslashes(String glob) {
        return glob.replaceAll("\\\\([\\[\\]])", "[$1]").replaceAll("\\\\([()!#])", "$1");
    }

    /** Returns the start of a glob if it has unescaped brackets and yet is the name of something below {@code base}. */
    public static Optional<String> bracketedName(String glob, Path base) {
        int slash = glob.indexOf('/', glob.lastIndexOf(']') + 1);
        return Optional.of(slash < 0 ? glob : glob.substring(0, slash))
                .filter(name -> name.contains("]") && new File(base.toFile(), name).exists());
    }
}
