package dev.strayd.sync;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.notes.LocalNoteState.SharedNote;
import dev.strayd.notes.NoteQueries;
import dev.strayd.notes.NoteSyncAdapter;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Sync;
import java.nio.file.Files;
import java.util.Optional;

/** Carries out {@code sync place}, which gives a note from another device its path on this device. */
final class NotePlacement {
    private final SyncService sync;
    private final SyncStore store;
    private final NoteSyncAdapter notes;
    private final NoteQueries queries;

    NotePlacement(SyncService sync, SyncStore store, NoteSyncAdapter notes, NoteQueries queries) {
        this.sync = sync;
        this.store = store;
        this.notes = notes;
        this.queries = queries;
    }

    /** Moves a note to a path. If a file is there, it becomes the note, and a different text in it is a conflict. */
    Note place(Sync.Place request) {
        String id = queries.get(request.of()).id();
        if (Files.notExists(request.path(), NOFOLLOW_LINKS)) {
            return notes.moveToNewFile(id, request.path());
        }
        sync.changeExclusively(id, state -> {
            if (!(notes.stateOf(id) instanceof SharedNote local)
                    || state.theirs().isPresent()
                    || !state.base().map(RemoteNote::body).equals(Optional.of(local.body()))) {
                throw ProblemException.conflict(
                        "not_synced",
                        "the note is not in step with the remote",
                        "Run `strayctl sync now`, and see to what `strayctl conflicts` lists.");
            }
            // The base is dropped before the move, so that after a crash the file's text cannot pass for an edit.
            store.put(state.withoutBase());
            notes.moveToExistingFile(local, request.path(), request.method());
        });
        return queries.get(id);
    }
}
