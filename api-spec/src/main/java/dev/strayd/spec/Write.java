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

    /** The request to undo a write. Without an id, it takes the newest write that is neither an undo nor undone. */
    public record Undo(@Nullable Long id, boolean force) {}

    /**
     * The reply to {@link Undo}.
     *
     * @param write the write that restored the file, or null if the file already held the earlier bytes
     * @param together the other writes of the same split or fix, which were undone too
     * @param held whether the file is an output, which strayd then leaves alone until the user syncs it
     */
    public record Undone(Write undone, @Nullable Write write, boolean held, List<Write> together) {}
}
