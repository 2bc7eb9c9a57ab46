package dev.strayd.git;

import java.time.Instant;

/**
 * One entry of a work tree's reflog, with what one file was after it.
 *
 * @param action Git's words for the entry, such as "commit: Fix a typo" or "checkout: moving from main to topic"
 * @param blob the hash of the file in that commit, or an empty string if the commit lacks the file
 */
public record HeadMove(Instant time, String action, String blob) {
    public boolean isCommit() {
        return action.startsWith("commit");
    }

    /** Whether {@code HEAD} went to an unrelated place, as opposed to building on where it was. */
    public boolean isJump() {
        return action.startsWith("checkout") || action.startsWith("reset");
    }

    /** Whether these bytes are the file's blob, as they are or with CRLF turned into LF. */
    public boolean holds(byte[] bytes) {
        return BlobIds.matches(blob, bytes);
    }
}
