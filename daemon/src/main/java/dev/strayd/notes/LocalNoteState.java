package dev.strayd.notes;

import dev.strayd.disk.FileSnapshot;
import dev.strayd.spec.Note;
import java.nio.file.Path;

/** How a note stands on this device. */
public sealed interface LocalNoteState {
    record Unknown() implements LocalNoteState {}

    record Trashed(boolean sync) implements LocalNoteState {}

    /** It has {@code sync: false}. */
    record Private(int version) implements LocalNoteState {}

    record Missing() implements LocalNoteState {}

    /**
     * Its file is there, and was read just now.
     *
     * @param version the newest of its history
     * @param mark changes whenever the body may have
     */
    record Present(
            String id, Path path, Note.Method method, SyncedContent body, int version, String mark, FileSnapshot file)
            implements LocalNoteState {}
}
