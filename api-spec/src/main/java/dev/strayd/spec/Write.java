package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One entry of the log: a write or delete of a user's file. */
public record Write(
        long id,
        Instant time,
        Path path,
        Action action,
        Cause cause,
        boolean replacedEdit,
        @Nullable Long undoneBy) {
    public enum Action {
        CREATE,
        REPLACE,
        DELETE
    }

    public enum Cause {
        AUTO_SYNC,
        MIRROR_ADD,
        MIRROR_SYNC,
        MIRROR_RM,
        DRIFT_ADOPT,
        DRIFT_OVERWRITE,
        UNDO,
        SERVICE,
        RULES_INIT,
        RULES_APPLY,
        RULES_REVERT,
        EXPORT,
        LINT_FIX,
        SPLIT,
        NOTE,
        SYNC,
        CONFLICT
    }

    /** The request to take a write back; without an id, the newest that is not an undo or undone. */
    public record Undo(@Nullable Long id, boolean force) {}

    /**
     * The answer to {@link Undo}.
     *
     * @param write null if the file already held the earlier bytes
     * @param together the other writes of the same split or fix, which were taken back with it
     * @param held whether the file is an output, which now stays as it is until it is synced by hand
     */
    public record Undone(Write undone, @Nullable Write write, boolean held, List<Write> together) {}
}
