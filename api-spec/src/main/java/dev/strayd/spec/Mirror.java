package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source file and one target that strayd keeps as its copy.
 *
 * @param remedy the command that updates a target which is behind
 * @param tagMirror the id of the {@link TagMirror} that created this mirror, if any
 * @param write the write that the current request made to the target; null in a listing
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
        @Nullable String remedy,
        @Nullable Long tagMirror,
        @Nullable Write write) {
    public enum State {
        SYNCED,
        STALE,
        /** Git put the target back, or changed the source, and strayd leaves the target so for now. */
        BEHIND,
        DRIFTED,
        PAUSED,
        ERROR,
        DISABLED
    }

    public Mirror with(@Nullable Write made) {
        return new Mirror(id, source, target, enabled, overwrite, state, lastSync, error, remedy, tagMirror, made);
    }

    public Mirror between(Path from, Path to) {
        return new Mirror(id, from, to, enabled, overwrite, state, lastSync, error, remedy, tagMirror, write);
    }

    /** The request to add a mirror. */
    public record New(Path source, Path target, boolean overwrite, boolean parents) {}

    /** The request to mirror one source to several targets. Either all mirrors are added, or none. */
    public record Batch(Path source, List<Path> targets, boolean overwrite, boolean parents) {}

    /** The request to change a mirror. A null field leaves that setting unchanged. */
    public record Patch(@Nullable Boolean enabled, @Nullable Boolean overwrite) {}
}
