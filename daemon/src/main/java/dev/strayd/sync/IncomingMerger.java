package dev.strayd.sync;

import dev.strayd.notes.LocalNoteState;
import dev.strayd.notes.NoteSyncAdapter;
import dev.strayd.notes.SyncedContent;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Brings what has arrived into the notes, and tells what they have to send. For the notes worker only. */
record IncomingMerger(SyncStore store, NoteSyncAdapter replicas, Supplier<Path> inbox, Clock clock) {
    /** Where one note stands afterwards. */
    enum Result {
        IN_STEP,
        TO_SEND,
        MISSING
    }

    /** An edition to push, and how the note stands once that has arrived. */
    record Outgoing(RemoteNote remoteNote, NoteSyncState before, int version, String mark) {}

    Result step(String id) {
        NoteSyncState state = store.standing(id);
        LocalNoteState replica = replicas.look(id);
        if (state.theirs().isPresent()) {
            state = integrate(state, state.theirs().get(), replica);
            store.put(List.of(state));
            replica = replicas.look(id);
        }
        boolean gone = replica instanceof LocalNoteState.Unknown
                || (replica instanceof LocalNoteState.Trashed trashed && trashed.sync());
        boolean toRemove = state.removed()
                && gone
                && state.base().filter(base -> !base.deleted()).isPresent();
        if (state.removed() && !toRemove && state.sent().isEmpty()) {
            store.removed(id, false);
        }
        if (replica instanceof LocalNoteState.Private kept) {
            // What it holds while it is private stays here even if it is shared later.
            store.put(List.of(state.at(kept.version(), "")));
        } else if (state.theirs().isPresent()) {
            return replica instanceof LocalNoteState.Missing ? Result.MISSING : Result.IN_STEP;
        } else if (replica instanceof LocalNoteState.Present present) {
            if (state.base()
                            .filter(base -> !base.deleted() && base.body().equals(present.body()))
                            .isEmpty()
                    || !unsent(state, present, "").isEmpty()) {
                return Result.TO_SEND;
            }
            store.put(List.of(state.at(present.version(), present.mark())));
        }
        return toRemove ? Result.TO_SEND : Result.IN_STEP;
    }

    /** @param again whether to send it even if the remote should have it */
    Optional<Outgoing> outgoing(String id, String device, boolean again) {
        boolean wanted = step(id) == Result.TO_SEND;
        NoteSyncState state = store.standing(id);
        Optional<RemoteNote> known = state.known();
        LocalNoteState replica = replicas.look(id);
        long number = known.map(RemoteNote::number).orElse(0L) + 1;
        if (wanted && replica instanceof LocalNoteState.Present now) {
            return Optional.of(new Outgoing(
                    new RemoteNote(
                            id,
                            number,
                            RemoteNote.lineageAfter(known),
                            device,
                            clock.millis(),
                            false,
                            String.valueOf(now.path().getFileName()),
                            now.method(),
                            now.body(),
                            unsent(state, now, device)),
                    state,
                    now.version(),
                    now.mark()));
        }
        // A removal carries the last body that was shared, so that a later edit still has something to be merged with.
        return known.filter(last ->
                        wanted || (again && state.theirs().isEmpty() && !(replica instanceof LocalNoteState.Private)))
                .map(last -> new Outgoing(
                        new RemoteNote(
                                id,
                                number,
                                RemoteNote.lineageAfter(known),
                                device,
                                clock.millis(),
                                wanted || last.deleted(),
                                last.file(),
                                last.method(),
                                last.body(),
                                List.of()),
                        state,
                        state.version(),
                        ""));
    }

    /** An edit always wins over a removal, whichever side made which. */
    private NoteSyncState integrate(NoteSyncState state, RemoteNote theirs, LocalNoteState replica) {
        String id = state.id();
        if (replica instanceof LocalNoteState.Present now) {
            return theirs.deleted() ? remove(state, theirs, now) : merge(state, theirs, now);
        } else if (replica instanceof LocalNoteState.Private || replica instanceof LocalNoteState.Missing) {
            return state;
        } else if (theirs.deleted()) {
            if (replica instanceof LocalNoteState.Trashed) {
                replicas.remember(id, theirs.earlier());
            }
            return state.agreedOn(theirs);
        } else if (replica instanceof LocalNoteState.Trashed trashed) {
            // One that merely lost its metadata, as on another branch, is not stamped again.
            if (!trashed.sync()
                    || !(state.removed()
                            || state.base().filter(RemoteNote::deleted).isPresent())) {
                return state;
            }
            if (restore(id) && replicas.look(id) instanceof LocalNoteState.Present now) {
                return merge(state, theirs, now);
            }
        }
        replicas.remember(id, theirs.earlier());
        replicas.createInInbox(id, theirs.body(), theirs.file(), theirs.method(), theirs.device(), inbox.get());
        return state.agreedOn(theirs);
    }

    private NoteSyncState merge(NoteSyncState state, RemoteNote theirs, LocalNoteState.Present now) {
        Optional<SyncedContent> merged = NoteMerge.of(state.ancestor(), now.body(), theirs);
        boolean isTheirs =
                merged.map(SyncedContent::text).equals(Optional.of(theirs.body().text()));
        boolean recorded = state.conflict().isPresent()
                && theirs.earlier().isEmpty()
                && replicas.hasInHistory(now.id(), theirs.body().text());
        replicas.remember(now.id(), recorded ? List.of() : isTheirs ? theirs.earlier() : theirs.history());
        NoteSyncState waiting = state.waitingFor(theirs.with(List.of()), state.conflict());
        // So that a write which fails does not bring the same history again.
        store.put(List.of(waiting));
        replicas.write(now, merged.orElse(now.body()), isTheirs ? theirs.device() : null, Write.Cause.SYNC);
        return merged.isPresent()
                ? state.agreedOn(theirs)
                : state.waitingFor(theirs.with(List.of()), state.conflict().or(() -> Optional.of(clock.instant())));
    }

    private NoteSyncState remove(NoteSyncState state, RemoteNote theirs, LocalNoteState.Present now) {
        boolean unchanged = state.base()
                .filter(base -> !base.deleted() && base.body().equals(now.body()))
                .isPresent();
        if (unchanged
                || (state.base().isPresent()
                        && now.body().equals(theirs.body())
                        && !state.base().get().deleted())) {
            // With the last edits that were made before it, so that restoring it from the trash brings those back.
            replicas.remember(
                    now.id(),
                    theirs.earlier().stream()
                            .filter(version ->
                                    !version.text().equals(theirs.body().text()))
                            .toList());
            replicas.write(now, theirs.body(), theirs.device(), Write.Cause.SYNC);
            replicas.trash().remove(now.id(), false);
        } else {
            replicas.remember(now.id(), theirs.earlier());
            replicas.write(now, now.body(), null, Write.Cause.SYNC);
        }
        return state.agreedOn(theirs);
    }

    /** Returns false if something else has taken its place. */
    private boolean restore(String id) {
        try {
            replicas.trash().restore(id);
            return true;
        } catch (ProblemException e) {
            return false;
        }
    }

    /** This device's versions that the remote has not had, but for the one that the file holds. */
    private List<NoteSyncAdapter.PastVersion> unsent(NoteSyncState state, LocalNoteState.Present now, String device) {
        var known = new HashSet<>(List.of(now.body().text()));
        state.base().ifPresent(base -> known.add(base.body().text()));
        return replicas.ownVersionsAfter(state.id(), state.version(), device).stream()
                .filter(version -> known.add(version.text()))
                .toList();
    }
}
