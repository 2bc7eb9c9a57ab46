package dev.strayd.drift;

import dev.strayd.disk.Digest;
import java.util.Optional;

/** The state of an output file on disk, compared with the bytes that it should hold. */
public enum OutputState {
    /** The file holds the wanted bytes, or differs only in formatting, and strayd has recorded writing them. */
    CURRENT,
    /** The file holds the wanted text, but it was put there by someone else or just before a crash. */
    MATCHING,
    /** The file is absent, or holds only text that strayd wrote, so replacing it loses nothing. */
    STALE,
    /** Someone other than strayd changed the file. */
    DRIFTED,
    /** The user undid a write to the file, so strayd leaves it alone until the user asks for a new write. */
    HELD;

    /** What decides an output's state. {@code writtenBefore} means that strayd once wrote the bytes now on disk. */
    public record OutputDigests(
            Digest wanted,
            Optional<Digest> onDisk,
            Optional<Digest> lastWritten,
            boolean writtenBefore,
            boolean held) {}

    private static final Digest EMPTY = Digest.of(new byte[0]);

    public static OutputState of(OutputDigests facts) {
        Optional<Digest> onDisk = facts.onDisk();
        boolean isLastWritten = onDisk.equals(facts.lastWritten());
        if (onDisk.equals(Optional.of(facts.wanted()))) {
            return isLastWritten && !facts.held() ? CURRENT : MATCHING;
        }
        if (facts.held()) {
            return HELD;
        }
        // A save in place briefly empties the file, so an empty file never counts as an old version of strayd's.
        boolean oldVersion = facts.writtenBefore() && !onDisk.equals(Optional.of(EMPTY));
        return onDisk.isEmpty() || isLastWritten || oldVersion ? STALE : DRIFTED;
    }
}
