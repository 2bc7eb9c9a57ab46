package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A project whose rules the daemon keeps applied. */
public record WatchedRules(
        Path project,
        State state,
        List<Path> drifted,
        @Nullable String error) {
    public enum State {
        SYNCED,
        STALE,
        DRIFTED,
        ERROR
    }
}
