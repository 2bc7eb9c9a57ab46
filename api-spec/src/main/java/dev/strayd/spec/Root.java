package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A folder that the daemon indexes and watches. Its counts include the roots nested in it. */
public record Root(
        long id,
        Path path,
        State state,
        int files,
        int instructions,
        int folders,
        @Nullable Instant lastScan,
        @Nullable String error) {
    public enum State {
        SCANNING,
        WATCHING,
        POLLING,
        PAUSED
    }

    /** The request to add a root. */
    public record New(Path path) {}
}
