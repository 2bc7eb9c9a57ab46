package dev.strayd.sync;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.notes.LocalNoteState;
import dev.strayd.notes.NoteSyncAdapter;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Sync;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;

/** Giving a note that came from another device its place on this one. */
public record NotePlacement(Syncer syncer, SyncStore store, NoteSyncAdapter replicas) {
    /**
     * Where a file is already, that file becomes the note. If its text differs, neither is chosen: that is a conflict.
     */
    public Note place(Sync.Place request) {
        String id = replicas.notes().list().get(request.of()).id();
        if (Files.notExists(request.path(), NOFOLLOW_LINKS)) {
            return replicas.notes()
                    .change(id, new Note.Patch(null, null, null, null, null, null, null, request.path()));
        }
        syncer.adjust(id, state -> {
            if (!(replicas.look(id) instanceof LocalNoteState.Present now)
                    || state.theirs().isPresent()
                    || !state.base().map(RemoteNote::body).equals(Optional.of(now.body()))) {
                throw ProblemException.conflict(
                        "not_synced",
                        "the note is not in step with the remote",
                        "Run `strayctl sync now`, and see to what `strayctl conflicts` lists.");
            }
            NoteSyncState uprooted = state.uprooted();
            // First, so that no crash leaves the file's text looking like an edit of the note's.
            store.put(List.of(uprooted));
            replicas.moveTo(now, request.path(), request.method());
        });
        return replicas.notes().list().get(id);
    }
}
