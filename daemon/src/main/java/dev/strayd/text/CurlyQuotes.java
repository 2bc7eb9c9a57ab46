package dev.strayd.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Repairs the quotes that word processors and chat programs curl, which YAML would take for part of a value. */
public final class CurlyQuotes {
    private static final Pattern QUOTED_VALUE = Pattern.compile(
            "(?m)(?<=[\\[,:-][ \\t]{0,9})[“”„‘’]([^“”„‘\"\\r\\n]{0,1000}?)[”“’‘](?=[ \\t]*+(?:[,\\]}#]|$))");

    private CurlyQuotes() {}

    /** Returns the YAML with straight quotes around each value that is wholly in curly ones. */
    public static String straighten(String yaml) {
        return QUOTED_VALUE
                .matcher(yaml)
                .replaceAll(value -> isInQuotes(yaml, value.start())
                        ? "$0"
                        : Matcher.quoteReplacement("'" + value.group(1).replace("'", "''") + "'"));
    }

    private static boolean isInQuotes(String yaml, int position) {
        String before = yaml.substring(yaml.lastIndexOf('\n', position) + 1, position);
        return IntStream.of('"', '\'')
                .anyMatch(quote -> before.chars().filter(c -> c == quote).count() % 2 == 1);
    }
}
