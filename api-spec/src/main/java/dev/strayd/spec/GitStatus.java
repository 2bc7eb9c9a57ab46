package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The Git status of a registered path.
 *
 * @param git the status, or null if the path is gone, is not in a repository, or Git failed
 */
public record GitStatus(
        String shortId,
        Path path,
        List<String> tags,
        @Nullable Boolean exists,
        @Nullable WorkTree git,
        @Nullable String error) {
    /**
     * The branch and the file counts that {@code git status} reports.
     *
     * @param branch the current branch, or null if HEAD is detached
     * @param dirty how many files are modified, untracked or in conflict; unpushed commits do not count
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
