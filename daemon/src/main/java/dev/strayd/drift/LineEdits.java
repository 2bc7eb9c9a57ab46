package dev.strayd.drift;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.strayd.text.Text;
import java.util.List;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;

/** Compares texts as lists of lines, ignoring line endings and other white space at the end of a line. */
final class LineEdits {
    private LineEdits() {}

    /** Returns a file's lines without white space at their ends, or no lines if it is not text. */
    static List<String> linesOf(byte[] bytes) {
        return Text.read(bytes).orElse("").lines().map(String::stripTrailing).toList();
    }

    static List<Edit> between(List<String> before, List<String> after) {
        return new HistogramDiff().diff(RawTextComparator.WS_IGNORE_TRAILING, raw(before), raw(after));
    }

    /** Returns the lines that were added or changed, less the blank ones. */
    static List<String> added(List<String> before, List<String> after) {
        return between(before, after).stream()
                .flatMap(edit -> after.subList(edit.getBeginB(), edit.getEndB()).stream())
                .filter(line -> !line.isBlank())
                .toList();
    }

    private static RawText raw(List<String> lines) {
        return new RawText(
                lines.stream().map(line -> line + "\n").collect(joining()).getBytes(UTF_8));
    }
}
