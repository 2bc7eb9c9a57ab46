package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A project whose rules the daemon keeps applied.
 *
 * @param behind the generated files that are left as Git has them
 * @param remedy the command that updates the files which are behind
 */
public record WatchedRules(
        Path project,
        State state,
        List<Path> drifted,
        List<Path> behind,
        @Nullable String error,
        @Nullable String remedy) {
    public enum State {
        SYNCED,
        STALE,
        BEHIND,
        DRIFTED,
        /** The branch that is checked out has no rules folder. */
        PAUSED,
        ERROR
    }

    /** Returns a project that has no file drifted or behind. */
    public static WatchedRules of(Path project, State state, @Nullable String error) {
        return new WatchedRules(project, state, List.of(), List.of(), error, null);
    }
}
