package dev.strayd.sync;

import dev.strayd.notes.PastVersion;
import dev.strayd.notes.SyncedContent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What this device knows about the sync of one note.
 *
 * @param base the last edition that both this device and the remote had
 * @param theirs an edition that has arrived but is not in the file yet, with all the versions since {@code base}
 * @param conflictSince when merging {@code theirs} first failed
 * @param sent the names of this device's editions whose push may or may not have arrived
 * @param version the number of the newest version in the note's history that does not need to be sent
 * @param fingerprint the note's fingerprint when it last had nothing to send
 * @param removed whether the user removed the note on this device
 */
record NoteSyncState(
        String id,
        Optional<RemoteNote> base,
        Optional<RemoteNote> theirs,
        Optional<Instant> conflictSince,
        List<String> sent,
        int version,
        String fingerprint,
        boolean removed) {
    static NoteSyncState neverSynced(String id) {
        return new NoteSyncState(id, Optional.empty(), Optional.empty(), Optional.empty(), List.of(), 0, "", false);
    }

    /** Returns the newest edition of the note that the remote is known to have had. */
    Optional<RemoteNote> newest() {
        return theirs.or(() -> base);
    }

    /** Returns the last edition that both sides had, unless that edition is a removal. */
    Optional<RemoteNote> liveBase() {
        return base.filter(edition -> !edition.deleted());
    }

    boolean baseIs(SyncedContent body) {
        return liveBase().map(RemoteNote::body).equals(Optional.of(body));
    }

    /** Returns the content that both the local file and {@code theirs} started from, if there is any. */
    Optional<SyncedContent> ancestor() {
        return base.filter(edition -> theirs.isPresent() && theirs.get().follows(edition))
                .map(RemoteNote::body);
    }

    /** Returns whether the note is in conflict, and the versions of {@code theirs} have been added to its history. */
    boolean isConflictRecorded() {
        return conflictSince.isPresent()
                && theirs.isPresent()
                && theirs.get().earlier().isEmpty();
    }

    /** Returns the state after a new edition has arrived. One that this device sent needs no merge. */
    NoteSyncState receiving(RemoteNote edition) {
        if (sent.contains(edition.name())) {
            return agreedOn(edition);
        }
        var earlier = new ArrayList<PastVersion>();
        if (theirs.isPresent() && !isConflictRecorded()) {
            earlier.addAll(theirs.get().history());
        }
        earlier.addAll(edition.earlier());
        return awaiting(edition.withEarlier(earlier), conflictSince);
    }

    NoteSyncState awaiting(RemoteNote edition, Optional<Instant> since) {
        return new NoteSyncState(id, base, Optional.of(edition), since, sent, version, fingerprint, removed);
    }

    NoteSyncState agreedOn(RemoteNote edition) {
        Optional<RemoteNote> newBase = Optional.of(edition.withEarlier(List.of()));
        List<String> unconfirmed =
                sent.stream().filter(name -> !edition.lineage().contains(name)).toList();
        return new NoteSyncState(id, newBase, Optional.empty(), Optional.empty(), unconfirmed, version, "", removed);
    }

    NoteSyncState sending(RemoteNote edition) {
        List<String> names = Stream.concat(Stream.of(edition.name()), sent.stream())
                .limit(100)
                .toList();
        return new NoteSyncState(id, base, theirs, conflictSince, names, version, fingerprint, removed);
    }

    NoteSyncState sentUpTo(int newVersion, String newFingerprint) {
        return new NoteSyncState(id, base, theirs, conflictSince, sent, newVersion, newFingerprint, removed);
    }

    /** Returns the state for a note that goes on in another file, whose text did not start from the base. */
    NoteSyncState withoutBase() {
        return new NoteSyncState(id, Optional.empty(), newest(), Optional.empty(), sent, version, "", false);
    }
}
