package dev.strayd.sync;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.notes.Replica;
import dev.strayd.notes.Replicas;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Sync;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;

/** Giving a note that came from another device its place on this one. */
public record Placing(Syncer syncer, SyncStore store, Replicas replicas) {
    /** Where a file is already, that file becomes the note. If its text differs, neither is chosen: that is a conflict. */
    public Note place(Sync.Place request) {
        String id = replicas.notes().list().get(request.of()).id();
        if (Files.notExists(request.path(), NOFOLLOW_LINKS)) {
            return replicas.notes()
                    .change(id, new Note.Patch(null, null, null, null, null, null, null, request.path()));
        }
        syncer.adjust(id, standing -> {
            if (!(replicas.look(id) instanceof Replica.Present now)
                    || standing.theirs().isPresent()
                    || !standing.base().map(Edition::body).equals(Optional.of(now.body()))) {
                throw ProblemException.conflict(
                        "not_synced",
                        "the note is not in step with the remote",
                        "Run `strayctl sync now`, and see to what `strayctl conflicts` lists.");
            }
            Standing uprooted = standing.uprooted();
            // First, so that no crash leaves the file's text looking like an edit of the note's.
            store.put(List.of(uprooted));
            replicas.rehome(now, request.path(), request.method());
        });
        return replicas.notes().list().get(id);
    }
}
