package dev.strayd.notes;

import static java.util.Objects.requireNonNull;

/** One version from a note's history, without metadata, as sync sends it. The component names are JSON fields. */
public record PastVersion(long time, String device, String text) {
    public PastVersion {
        requireNonNull(device);
        requireNonNull(text);
    }
}
