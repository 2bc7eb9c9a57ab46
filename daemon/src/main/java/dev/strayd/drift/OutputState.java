package dev.strayd.drift;

import dev.strayd.disk.Digest;
import java.util.Optional;

/** How an output on disk stands to what it should hold. */
public enum OutputState {
    /** It holds the wanted bytes, and strayd knows that. */
    CURRENT,
    /** It holds the wanted bytes, put there by someone else or just before a crash. */
    MATCHING,
    /** It is absent, or holds only what strayd wrote: replacing it loses nothing. */
    STALE,
    /** Someone else changed it. */
    DRIFTED,
    /** The user took a write back, and that stands until they say otherwise. */
    HELD;

    /**
     * @param writtenBefore whether strayd ever wrote the bytes that are on disk to this path
     */
    public record Facts(
            Digest wanted,
            Optional<Digest> onDisk,
            Optional<Digest> lastWritten,
            boolean writtenBefore,
            boolean held) {}

    private static final Digest EMPTY = Digest.of(new byte[0]);

    public static OutputState of(Facts facts) {
        Optional<Digest> onDisk = facts.onDisk();
        boolean asWeLeftIt = onDisk.equals(facts.lastWritten());
        if (onDisk.equals(Optional.of(facts.wanted()))) {
            return asWeLeftIt && !facts.held() ? CURRENT : MATCHING;
        }
        if (facts.held()) {
            return HELD;
        }
        // Every save in place passes through an empty file, so an old empty version proves nothing.
        boolean oldVersion = facts.writtenBefore() && !onDisk.equals(Optional.of(EMPTY));
        return onDisk.isEmpty() || asWeLeftIt || oldVersion ? STALE : DRIFTED;
    }
}
