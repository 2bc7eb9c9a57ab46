package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file that a search found.
 *
 * @param snippet plain text around the first match, on one line
 * @param marks where the matches are in the snippet
 * @param note the note's id, if the file is a note
 */
public record Hit(
        Path path,
        int line,
        String snippet,
        List<Mark> marks,
        double score,
        @Nullable String note,
        @Nullable String alias) {
    public enum Kind {
        INSTRUCTIONS,
        MARKDOWN,
        NOTE
    }

    /** The position of one match in a snippet, in UTF-16 units. */
    public record Mark(int start, int end) {}
}
