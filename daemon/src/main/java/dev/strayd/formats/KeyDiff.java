package dev.strayd.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;

/** Compares two lists of strings, which unlike lines may hold line breaks. */
final class KeyDiff {
    private KeyDiff() {}

    static List<Edit> between(List<String> before, List<String> after) {
        var numbers = new HashMap<String, Integer>();
        return new HistogramDiff().diff(RawTextComparator.DEFAULT, numbered(before, numbers), numbered(after, numbers));
    }

    private static RawText numbered(List<String> keys, Map<String, Integer> numbers) {
        keys.forEach(key -> numbers.putIfAbsent(key, numbers.size()));
        return new RawText(keys.stream()
                .map(key -> numbers.get(key) + "\n")
                .collect(joining())
                .getBytes(UTF_8));
    }
}
