package dev.strayd.sync;

import dev.strayd.notes.SyncedContent;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What this device knows of one note's sync.
 *
 * @param base the last edition that both sides had
 * @param theirs one that has arrived and is not in the file yet, with all the history since
 * @param conflict since when that cannot be merged
 * @param sent the editions whose push may or may not have arrived
 * @param version the newest of the note's history that need not be sent
 * @param mark how the note stood when it last had nothing to send
 * @param removed the user removed it here
 */
record NoteSyncState(
        String id,
        Optional<RemoteNote> base,
        Optional<RemoteNote> theirs,
        Optional<Instant> conflict,
        List<String> sent,
        int version,
        String mark,
        boolean removed) {
    static NoteSyncState none(String id) {
        return new NoteSyncState(id, Optional.empty(), Optional.empty(), Optional.empty(), List.of(), 0, "", false);
    }

    /** The newest that the remote is known to have had. */
    Optional<RemoteNote> known() {
        return theirs.or(() -> base);
    }

    /** After an edition that is not known yet. This device's own is one that the file has gone on from. */
    NoteSyncState receiving(RemoteNote remoteNote) {
        return sent.contains(remoteNote.name())
                ? agreedOn(remoteNote)
                : waitingFor(
                        remoteNote.with(Stream.concat(
                                        theirs.stream()
                                                .flatMap(waiting -> conflict.isPresent()
                                                                && waiting.earlier()
                                                                        .isEmpty()
                                                        ? Stream.empty()
                                                        : waiting.history().stream()),
                                        remoteNote.earlier().stream())
                                .toList()),
                        conflict);
    }

    NoteSyncState waitingFor(RemoteNote remoteNote, Optional<Instant> since) {
        return new NoteSyncState(id, base, Optional.of(remoteNote), since, sent, version, mark, removed);
    }

    NoteSyncState agreedOn(RemoteNote remoteNote) {
        return new NoteSyncState(
                id,
                Optional.of(remoteNote.with(List.of())),
                Optional.empty(),
                Optional.empty(),
                sent.stream()
                        .filter(name -> !remoteNote.lineage().contains(name))
                        .toList(),
                version,
                "",
                removed);
    }

    NoteSyncState sending(RemoteNote remoteNote) {
        return new NoteSyncState(
                id,
                base,
                theirs,
                conflict,
                Stream.concat(Stream.of(remoteNote.name()), sent.stream())
                        .limit(100)
                        .toList(),
                version,
                mark,
                removed);
    }

    NoteSyncState at(int newest, String now) {
        return new NoteSyncState(id, base, theirs, conflict, sent, newest, now, removed);
    }

    /** The file is another one now, which did not start from the base. */
    NoteSyncState uprooted() {
        return new NoteSyncState(id, Optional.empty(), known(), Optional.empty(), sent, version, "", false);
    }

    /** What the file and {@code theirs} both started from. */
    Optional<SyncedContent> ancestor() {
        return base.filter(remoteNote ->
                        theirs.filter(other -> other.follows(remoteNote)).isPresent())
                .map(RemoteNote::body);
    }
}
