package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A project whose rules the daemon keeps applied.
 *
 * @param behind the generated files that are left as Git has them
 * @param remedy the command that updates the files which are behind
 * @param repository the repository's main work tree, or else its Git directory; null outside Git
 * @param linked whether the project lies in a tree that {@code git worktree add} made
 */
public record WatchedRules(
        Path project,
        State state,
        List<Path> drifted,
        List<Path> behind,
        @Nullable String error,
        @Nullable String remedy,
        @Nullable Path repository,
        boolean linked) {
    public enum State {
        SYNCED,
        STALE,
        BEHIND,
        DRIFTED,
        /** The branch that is checked out has no rules folder. */
        PAUSED,
        /** The repository that the watch was granted to is no longer at this path. */
        STOPPED,
        ERROR
    }

    /** Returns a project that has no file drifted or behind. */
    public static WatchedRules of(Path project, State state, @Nullable String error) {
        return new WatchedRules(project, state, List.of(), List.of(), error, null, null, false);
    }

    /** Returns a copy that names the project's repository. */
    public WatchedRules in(Path itsRepository, boolean inLinkedTree) {
        return new WatchedRules(project, state, drifted, behind, error, remedy, itsRepository, inLinkedTree);
    }
}
