package dev.strayd.sync;

import dev.strayd.git.WorkTree;
import dev.strayd.notes.CheckoutReview;
import dev.strayd.notes.CheckoutReview.FileStanding;
import dev.strayd.notes.LocalNoteState;
import dev.strayd.notes.LocalNoteState.MissingNote;
import dev.strayd.notes.LocalNoteState.SharedNote;
import dev.strayd.notes.NoteSyncAdapter;
import dev.strayd.spec.ProblemException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps what Git did to a note's file from reaching other devices, and keeps sync from adding to what Git did. */
final class CheckoutGuard {
    /** The notes for which another device's change had to wait for Git. A checkout alone must not have it written. */
    private final Set<String> waited = ConcurrentHashMap.newKeySet();

    private final SyncStore store;
    private final NoteSyncAdapter notes;
    private final CheckoutReview review;

    CheckoutGuard(SyncStore store, NoteSyncAdapter notes, CheckoutReview review) {
        this.store = store;
        this.notes = notes;
        this.review = review;
    }

    /** Lets the changes that waited be written, because the user has asked for a round. */
    void release() {
        waited.clear();
    }

    /** Returns the state to merge a note with, or throws the reason why the note is held. Runs on the notes worker. */
    NoteSyncState admit(NoteSyncState state, LocalNoteState local) {
        if (!(local instanceof SharedNote note)) {
            if (local instanceof MissingNote
                    && state.theirs().isPresent()
                    && notes.pathOf(state.id()).flatMap(WorkTree::containing).isPresent()) {
                waited.add(state.id());
            }
            return state;
        }
        boolean unedited = state.baseIs(note.body());
        Optional<String> operation =
                unedited && state.theirs().isEmpty() ? Optional.empty() : review.operationOn(note.path());
        if (operation.isPresent()) {
            throw hold(state, "it waits for the end of " + operation.get());
        }
        boolean onRemote = unedited || state.newest().map(RemoteNote::body).equals(Optional.of(note.body()));
        FileStanding standing = review.standingOf(note, state.version());
        if (standing == FileStanding.CHECKED_OUT && !onRemote) {
            throw hold(
                    state,
                    "Git put another text in its file, which is not sent; `strayctl note track` on the file makes that text the note's");
        } else if (standing == FileStanding.CHECKED_OUT) {
            review.adopt(note);
        }
        if (unedited && state.theirs().isPresent() && waited.contains(state.id())) {
            throw hold(
                    state,
                    "a change from another device waited for Git, and is written at your next save or `strayctl sync now`");
        }
        waited.remove(state.id());
        if (standing != FileStanding.DIVERGED || onRemote || state.liveBase().isEmpty()) {
            return state;
        }
        // The edit did not start from the shared text, so sending it would take back what the checkout took away.
        NoteSyncState unrelated = state.withoutBase().sentUpTo(note.version(), "");
        store.put(unrelated);
        return unrelated;
    }

    private ProblemException hold(NoteSyncState state, String reason) {
        if (state.theirs().isPresent()) {
            waited.add(state.id());
        }
        return ProblemException.conflict("waits_for_git", reason, "See `strayctl sync status`.");
    }
}
