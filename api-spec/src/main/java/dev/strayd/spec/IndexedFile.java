package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file found under a root.
 *
 * @param itemKind whether the file is a skill, a subagent or a command, or declares servers
 */
public record IndexedFile(
        Path path,
        Kind kind,
        @Nullable Kind itemKind,
        long size,
        Instant modified,
        Path root,
        Path project,
        List<String> agents) {
    /** A file has one of the last four as its kind only if it has neither of the first two. */
    public enum Kind {
        INSTRUCTIONS,
        MARKDOWN,
        SKILL,
        SUBAGENT,
        COMMAND,
        SERVER;

        /** Whether this is one of the two kinds that are counted and searched, and listed when no kind is asked for. */
        public boolean isDocument() {
            return this == INSTRUCTIONS || this == MARKDOWN;
        }
    }
}
