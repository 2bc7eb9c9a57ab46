package dev.strayd.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Splits comma-separated lists of globs, and expands the braces in globs. */
public final class GlobExpander {
    public static final int MAX_EXPANSIONS = 1000;

    public static final int MAX_LENGTH = 1000;

    private static final Pattern INNERMOST_BRACES = Pattern.compile("\\{([^{}]*)}");

    private GlobExpander() {}

    /** Splits a list of globs at the commas that are not inside braces. */
    public static List<String> split(String list) {
        var globs = new ArrayList<String>();
        int depth = 0;
        int from = 0;
        for (int at = 0; at <= list.length(); at++) {
            char c = at < list.length() ? list.charAt(at) : ',';
            depth += c == '{' ? 1 : c == '}' ? -1 : 0;
            if (c == ',' && (depth == 0 || at == list.length())) {
                globs.add(list.substring(from, at).strip().replaceAll("^[\"']|[\"']$", ""));
                from = at + 1;
            }
        }
        return globs.stream().filter(glob -> !glob.isEmpty()).toList();
    }

    /** Expands a glob's braces. The result is empty if they are unbalanced, or the glob or its expansion is too big. */
    public static Optional<List<String>> expand(String glob) {
        if (glob.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        var done = new LinkedHashSet<String>();
        var pending = new ArrayDeque<>(List.of(glob));
        for (int steps = 0; !pending.isEmpty(); steps++) {
            String next = pending.removeFirst();
            Matcher braces = INNERMOST_BRACES.matcher(next);
            if (braces.find()) {
                Stream.of(braces.group(1).split(",", -1))
                        .forEach(choice ->
                                pending.add(next.substring(0, braces.start()) + choice + next.substring(braces.end())));
            } else if (next.contains("{") || next.contains("}")) {
                return Optional.empty();
            } else {
                done.add(next);
            }
            if (done.size() + pending.size() > MAX_EXPANSIONS || steps > 10 * MAX_EXPANSIONS) {
                return Optional.empty();
            }
        }
        return Optional.of(List.copyOf(done));
    }
}
