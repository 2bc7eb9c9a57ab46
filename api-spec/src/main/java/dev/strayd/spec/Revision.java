package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One version in the history of a note or an instruction file. {@code device} is null for a local edit. */
public record Revision(
        int version, Instant time, int size, @Nullable String device) {
    /**
     * A file's text at one version.
     *
     * @param version the version's number, or null for an indexed file that has no history
     */
    public record Content(
            Path path,
            @Nullable Integer version,
            String content,
            @Nullable Write write) {}

    /** The request to replace a file's text. It is refused unless {@code version} is still the newest. */
    public record Edit(String of, String content, Integer version) {}

    /** The request to restore an earlier version of a file, as a new version. */
    public record Restore(String of, Integer version) {}

    /** A unified diff between two versions of a file. */
    public record Comparison(Path path, int from, int to, int added, int removed, String diff) {}

    /** A Markdown file rendered as sanitised HTML, which is safe to put in a page. */
    public record Preview(Path path, String html) {}
}
