package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One change in the daemon, as sent on the event stream. */
public record Event(
        long id,
        Type type,
        Instant time,
        @Nullable Path path,
        @Nullable String detail) {
    public enum Type {
        RESET,
        ROOT_ADDED,
        ROOT_CHANGED,
        ROOT_REMOVED,
        FILE_ADDED,
        FILE_CHANGED,
        FILE_REMOVED,
        MIRROR_ADDED,
        MIRROR_CHANGED,
        MIRROR_REMOVED,
        WRITE,
        CONFIG_CHANGED,
        RULES_CHANGED,
        PATH_ADDED,
        PATH_CHANGED,
        PATH_REMOVED,
        FINDINGS_CHANGED,
        NOTE_ADDED,
        NOTE_CHANGED,
        NOTE_REMOVED,
        SYNC_CHANGED
    }
}
