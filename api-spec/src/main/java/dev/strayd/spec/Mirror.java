package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One source and one target that copies it.
 *
 * @param write the write that the request being answered made to the target; null in a listing
 */
public record Mirror(
        long id,
        Path source,
        Path target,
        boolean enabled,
        boolean overwrite,
        State state,
        @Nullable Instant lastSync,
        @Nullable String error,
        @Nullable Write write) {
    public enum State {
        SYNCED,
        STALE,
        DRIFTED,
        PAUSED,
        ERROR,
        DISABLED
    }

    public Mirror with(@Nullable Write made) {
        return new Mirror(id, source, target, enabled, overwrite, state, lastSync, error, made);
    }

    /** The request to add one. */
    public record New(Path source, Path target, boolean overwrite, boolean parents) {}

    /** The request to add several of one source, all or none. */
    public record Batch(Path source, List<Path> targets, boolean overwrite, boolean parents) {}

    /** The request to change one; null leaves a field as it is. */
    public record Patch(@Nullable Boolean enabled, @Nullable Boolean overwrite) {}
}
