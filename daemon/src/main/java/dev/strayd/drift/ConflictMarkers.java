package dev.strayd.drift;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.strayd.spec.ProblemException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Keeps the markers of an unfinished merge out of the sources, from where they would reach every copy. */
public final class ConflictMarkers {
    /** A row of equals signs is left out, since it also underlines a Markdown heading. */
    private static final Pattern MARKER = Pattern.compile("(<{7,}+|\\|{7,}+|>{7,}+)( .*)?");

    private static final int USUAL_LENGTH = 7;

    private ConflictMarkers() {}

    /**
     * Refuses an edit that brings in a conflict marker.
     *
     * @param known texts that come from the sources, in which a marker is an example
     */
    public static void requireNoNew(Path file, byte[] edited, List<byte[]> known) {
        var examples = new HashMap<String, Long>();
        for (byte[] text : known) {
            Map<String, Long> counts = linesOf(text).stream()
                    .filter(MARKER.asMatchPredicate())
                    .collect(groupingBy(line -> line, counting()));
            counts.forEach((line, count) -> examples.merge(line, count, Math::max));
        }
        List<String> lines = linesOf(edited);
        List<String> markers = lines.stream().filter(MARKER.asMatchPredicate()).toList();
        // Git can be set to write longer markers. A longer row is taken for decoration unless both kinds are there.
        boolean paired = markers.stream().anyMatch(line -> line.matches("<{8,} .+"))
                && markers.stream().anyMatch(line -> line.matches(">{8,} .+"));
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index);
            boolean isMarker = MARKER.matcher(line).matches()
                    && (paired || line.length() == USUAL_LENGTH || line.charAt(USUAL_LENGTH) == ' ');
            if (isMarker && examples.merge(line, -1L, Long::sum) < 0) {
                throw ProblemException.conflict(
                        "conflict_markers",
                        file + ", line " + (index + 1) + ": '" + line + "' is a marker of an unfinished merge",
                        "Nothing was changed. Resolve the conflict in that file, and adopt it then. If the marker is an example, write it in the source.");
            }
        }
    }

    /** Markers are ASCII, so they are found even in a file whose encoding is not known. */
    private static List<String> linesOf(byte[] bytes) {
        List<String> lines = LineEdits.linesOf(bytes);
        return lines.isEmpty() ? new String(bytes, ISO_8859_1).lines().toList() : lines;
    }
}
