package dev.strayd.notes;

import dev.strayd.disk.FileSnapshot;
import dev.strayd.spec.Note;
import java.nio.file.Path;

/** The state of a note on this device, as sync sees it. */
public sealed interface LocalNoteState {
    record UnknownNote() implements LocalNoteState {}

    record TrashedNote(boolean sync) implements LocalNoteState {}

    /** A note that must not leave this device. {@code version} is the number of its newest version. */
    record PrivateNote(int version) implements LocalNoteState {}

    record MissingNote() implements LocalNoteState {}

    /**
     * A note that may be synced, and whose file has just been read.
     *
     * @param version the number of the note's newest version
     * @param fingerprint a digest that changes whenever {@code body} may have changed
     */
    record SharedNote(
            String id,
            Path path,
            Note.Method method,
            SyncedContent body,
            int version,
            String fingerprint,
            FileSnapshot file)
            implements LocalNoteState {}
}
