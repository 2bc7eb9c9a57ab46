package dev.strayd.notes;

import dev.strayd.disk.Snapshot;
import dev.strayd.spec.Note;
import java.nio.file.Path;

/** How a note stands on this device. */
public sealed interface Replica {
    record Unknown() implements Replica {}

    record Trashed(boolean sync) implements Replica {}

    /** It has {@code sync: false}. */
    record Private(int version) implements Replica {}

    record Missing() implements Replica {}

    /**
     * Its file is there, and was read just now.
     *
     * @param version the newest of its history
     * @param mark changes whenever the body may have
     */
    record Present(String id, Path path, Note.Method method, Body body, int version, String mark, Snapshot file)
            implements Replica {}
}
