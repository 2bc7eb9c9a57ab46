package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** A Markdown or instruction file found under a root. */
public record IndexedFile(
        Path path, Kind kind, long size, Instant modified, Path root, Path project, List<String> agents) {
    public enum Kind {
        INSTRUCTIONS,
        MARKDOWN
    }
}
