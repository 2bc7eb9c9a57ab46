package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One version in the history of a note or an instruction file. Its device is null if it was made on this one. */
public record Revision(
        int version, Instant time, int size, @Nullable String device) {
    /**
     * A file's text at one version.
     *
     * @param version null for an indexed file that has no history
     */
    public record Content(
            Path path,
            @Nullable Integer version,
            String content,
            @Nullable Write write) {}

    /** The request to replace the text of the version that it started from. */
    public record Edit(String of, String content, Integer version) {}

    /** The request to make an earlier version the newest. */
    public record Restore(String of, Integer version) {}

    /** A unified diff between two versions. */
    public record Comparison(Path path, int from, int to, int added, int removed, String diff) {}

    /** A file as HTML that is safe to put in a page. */
    public record Preview(Path path, String html) {}
}
