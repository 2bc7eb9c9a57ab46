package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the work tree at a registered path stands.
 *
 * @param git null if it is gone, is in no repository, or Git failed
 */
public record GitStatus(
        String shortId,
        Path path,
        List<String> tags,
        @Nullable Boolean exists,
        @Nullable WorkTree git,
        @Nullable String error) {
    /**
     * The counts of {@code git status}.
     *
     * @param branch null if HEAD is detached
     * @param dirty the files that are modified, untracked or in conflict; being ahead does not count
     */
    public record WorkTree(
            @Nullable String branch,
            @Nullable String upstream,
            int ahead,
            int behind,
            int modified,
            int staged,
            int unstaged,
            int untracked,
            int conflicts,
            int dirty) {}
}
