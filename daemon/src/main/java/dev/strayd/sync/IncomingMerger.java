package dev.strayd.sync;

import dev.strayd.notes.LocalNoteState;
import dev.strayd.notes.LocalNoteState.MissingNote;
import dev.strayd.notes.LocalNoteState.PrivateNote;
import dev.strayd.notes.LocalNoteState.SharedNote;
import dev.strayd.notes.LocalNoteState.TrashedNote;
import dev.strayd.notes.LocalNoteState.UnknownNote;
import dev.strayd.notes.NoteSyncAdapter;
import dev.strayd.notes.PastVersion;
import dev.strayd.notes.SyncedContent;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Merges the editions that have arrived into the notes, and works out what each note has to send. Its methods must run
 * inside {@link NoteSyncAdapter#exclusively}.
 */
final class IncomingMerger {
    /** What remains to be done for a note after merging: nothing, sending it, or waiting for its missing file. */
    enum MergeOutcome {
        IN_STEP,
        TO_SEND,
        MISSING
    }

    /** An edition to push, the note's sync state before it, and the version and fingerprint to store after the push. */
    record OutgoingNote(RemoteNote edition, NoteSyncState before, int version, String fingerprint) {}

    private final SyncStore store;
    private final NoteSyncAdapter notes;
    private final Supplier<Path> inbox;
    private final Clock clock;
    private final CheckoutGuard checkouts;

    IncomingMerger(SyncStore store, NoteSyncAdapter notes, CheckoutGuard checkouts, Supplier<Path> inbox, Clock clock) {
        this.checkouts = checkouts;
        this.store = store;
        this.notes = notes;
        this.inbox = inbox;
        this.clock = clock;
    }

    /** Merges into a note the edition that waits for it, if there is one, and returns what remains to be done. */
    MergeOutcome merge(String id) {
        LocalNoteState local = notes.stateOf(id);
        NoteSyncState state = checkouts.admit(store.stateOf(id), local);
        if (state.theirs().isPresent()) {
            state = apply(state, state.theirs().get(), local);
            store.put(state);
            local = notes.stateOf(id);
        }
        boolean gone = local instanceof UnknownNote || (local instanceof TrashedNote trashed && trashed.sync());
        boolean sendRemoval = state.removed() && gone && state.liveBase().isPresent();
        if (state.removed() && !sendRemoval && state.sent().isEmpty()) {
            store.setRemoved(id, false);
        }
        if (local instanceof PrivateNote note) {
            // The versions made while a note is private count as sent, so they stay here even if it is shared later.
            store.put(state.sentUpTo(note.version(), ""));
        } else if (state.theirs().isPresent()) {
            return local instanceof MissingNote ? MergeOutcome.MISSING : MergeOutcome.IN_STEP;
        } else if (local instanceof SharedNote note) {
            if (!state.baseIs(note.body()) || !unsentVersions(state, note, "").isEmpty()) {
                return MergeOutcome.TO_SEND;
            }
            store.put(state.sentUpTo(note.version(), note.fingerprint()));
        }
        return sendRemoval ? MergeOutcome.TO_SEND : MergeOutcome.IN_STEP;
    }

    /** Returns the edition that a note has to push, if any. With {@code resend}, an unchanged note has one too. */
    Optional<OutgoingNote> outgoing(String id, String device, boolean resend) {
        boolean changed = merge(id) == MergeOutcome.TO_SEND;
        NoteSyncState state = store.stateOf(id);
        LocalNoteState local = notes.stateOf(id);
        long number = state.newest().map(RemoteNote::number).orElse(0L) + 1;
        List<String> lineage = RemoteNote.lineageAfter(state.newest());
        long now = clock.millis();
        if (changed && local instanceof SharedNote note) {
            String file = String.valueOf(note.path().getFileName());
            List<PastVersion> earlier = unsentVersions(state, note, device);
            var edition =
                    new RemoteNote(id, number, lineage, device, now, false, file, note.method(), note.body(), earlier);
            return Optional.of(new OutgoingNote(edition, state, note.version(), note.fingerprint()));
        }
        boolean mayResend = resend && state.theirs().isEmpty() && !(local instanceof PrivateNote);
        RemoteNote last = state.newest().orElse(null);
        // A removal without its text is never sent again, since another device would write that over its file.
        if (last == null || !(changed || (mayResend && !last.lacksText()))) {
            return Optional.empty();
        }
        boolean deleted = changed || last.deleted();
        // An edition that removes a note repeats its last shared body, as the base for merging another device's edit.
        var edition = new RemoteNote(
                id, number, lineage, device, now, deleted, last.file(), last.method(), last.body(), List.of());
        return Optional.of(new OutgoingNote(edition, state, state.version(), ""));
    }

    /** Applies another device's edition to a note. An edit always wins over a removal, whichever side made which. */
    private NoteSyncState apply(NoteSyncState state, RemoteNote theirs, LocalNoteState local) {
        String id = state.id();
        if (local instanceof SharedNote note) {
            return theirs.deleted() ? applyRemoval(state, theirs, note) : applyEdit(state, theirs, note);
        } else if (local instanceof PrivateNote || local instanceof MissingNote) {
            return state;
        } else if (theirs.deleted()) {
            if (local instanceof TrashedNote) {
                notes.addToHistory(id, theirs.earlier());
            }
            return state.agreedOn(theirs);
        } else if (local instanceof TrashedNote trashed) {
            // A note that merely lost its metadata, as on another branch, does not get the metadata written back.
            boolean removedByUser =
                    state.removed() || state.base().filter(RemoteNote::deleted).isPresent();
            if (!trashed.sync() || !removedByUser) {
                return state;
            } else if (notes.tryRestore(id) && notes.stateOf(id) instanceof SharedNote note) {
                return applyEdit(state, theirs, note);
            }
        }
        notes.addToHistory(id, theirs.earlier());
        notes.createInInbox(id, theirs.body(), theirs.file(), theirs.method(), theirs.device(), inbox.get());
        return state.agreedOn(theirs);
    }

    private NoteSyncState applyEdit(NoteSyncState state, RemoteNote theirs, SharedNote local) {
        String theirText = theirs.body().text();
        Optional<SyncedContent> merged = NoteMerge.of(state.ancestor(), local.body(), theirs);
        boolean takesTheirs = merged.isPresent() && merged.get().text().equals(theirText);
        if (!(state.isConflictRecorded() && notes.hasInHistory(local.id(), theirText))) {
            notes.addToHistory(local.id(), takesTheirs ? theirs.earlier() : theirs.history());
        }
        // The edition is stored without its history first, so that a failed write does not add that history twice.
        RemoteNote recorded = theirs.withEarlier(List.of());
        store.put(state.awaiting(recorded, state.conflictSince()));
        notes.write(local, merged.orElse(local.body()), takesTheirs ? theirs.device() : null, Write.Cause.SYNC);
        Instant since = state.conflictSince().orElseGet(clock::instant);
        return merged.isPresent() ? state.agreedOn(theirs) : state.awaiting(recorded, Optional.of(since));
    }

    private NoteSyncState applyRemoval(NoteSyncState state, RemoteNote theirs, SharedNote local) {
        if (state.baseIs(local.body())
                || (state.liveBase().isPresent() && local.body().equals(theirs.body()))) {
            // The last edits before the removal are written first, so that restoring the note brings them back.
            var earlier = new ArrayList<>(theirs.earlier());
            earlier.removeIf(version -> version.text().equals(theirs.body().text()));
            notes.addToHistory(local.id(), earlier);
            notes.write(local, theirs.body(), theirs.device(), Write.Cause.SYNC);
            notes.moveToTrash(local.id());
        } else {
            notes.addToHistory(local.id(), theirs.earlier());
            notes.write(local, local.body(), null, Write.Cause.SYNC);
        }
        return state.agreedOn(theirs);
    }

    /** Returns this device's versions of a note that the remote has not had, except the text now in the file. */
    private List<PastVersion> unsentVersions(NoteSyncState state, SharedNote local, String device) {
        var texts = new HashSet<>(List.of(local.body().text()));
        state.base().ifPresent(base -> texts.add(base.body().text()));
        return notes.ownVersionsAfter(state.id(), state.version(), device).stream()
                .filter(version -> texts.add(version.text()))
                .toList();
    }
}
