package dev.strayd.spec;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Something that waits for the user.
 *
 * @param dir for a finding, the directory that its file speaks for
 * @param ref a conflict's id, a mirror's id or a finding's rule
 */
public record Attention(
        Kind kind,
        Finding.Severity severity,
        Path path,
        @Nullable Integer line,
        @Nullable Path project,
        @Nullable Path dir,
        String message,
        String remedy,
        @Nullable String ref) {
    /** The most pressing first. */
    public enum Kind {
        DATABASE,
        CONFIG,
        DRIFT,
        CONFLICT,
        MIRROR,
        RULES,
        SYNC,
        ROOT,
        LINT,
        OVER_BUDGET
    }
}
