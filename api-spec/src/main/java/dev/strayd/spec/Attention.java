package dev.strayd.spec;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One item that needs the user's attention, such as drift, a conflict or a finding.
 *
 * @param dir for a finding, the directory that its file gives instructions for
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
    /** What needs attention. The constants are in order of urgency, the most pressing first. */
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
