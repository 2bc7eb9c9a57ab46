package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the log: a write or delete of a user's file.
 *
 * @param command the same number for the writes of one command and the copies that it caused; null for the copy of a
 *     plain save
 */
public record Write(
        long id,
        Instant time,
        Path path,
        Action action,
        Cause cause,
        boolean replacedEdit,
        @Nullable Long undoneBy,
        @Nullable Long command) {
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

    /**
     * The request to undo a write. Without an id, it takes the newest command, or copy of a save, that is neither an undo
     * nor undone.
     *
     * @param wholeCommand whether to take back the whole command that made or caused the write
     */
    public record Undo(@Nullable Long id, boolean force, boolean wholeCommand) {
        public Undo(@Nullable Long id, boolean force) {
            this(id, force, false);
        }
    }

    /**
     * The reply to {@link Undo}.
     *
     * @param write the write that restored the file, or null if the file already held the earlier bytes
     * @param together the other writes that were undone with it
     * @param heldFiles every restored file that is held
     * @param held whether the file is an output, which strayd then leaves alone until the user syncs it
     */
    public record Undone(
            Write undone, @Nullable Write write, boolean held, List<Write> together, List<Path> heldFiles) {}
}
