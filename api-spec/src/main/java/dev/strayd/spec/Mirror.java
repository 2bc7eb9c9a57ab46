package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One source and one target that copies it.
 *
 * @param tagMirror the {@link TagMirror} that it is a copy of, if any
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
        @Nullable Long tagMirror,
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
        return new Mirror(id, source, target, enabled, overwrite, state, lastSync, error, tagMirror, made);
    }

    public Mirror between(Path from, Path to) {
        return new Mirror(id, from, to, enabled, overwrite, state, lastSync, error, tagMirror, write);
    }

    /** The request to add one. */
    public record New(Path source, Path target, boolean overwrite, boolean parents) {}

    /** The request to add several of one source, all or none. */
    public record Batch(Path source, List<Path> targets, boolean overwrite, boolean parents) {}

    /** The request to change one; null leaves a field as it is. */
    public record Patch(@Nullable Boolean enabled, @Nullable Boolean overwrite) {}
}
