package dev.strayd.sync;

import dev.strayd.notes.Body;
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
record Standing(
        String id,
        Optional<Edition> base,
        Optional<Edition> theirs,
        Optional<Instant> conflict,
        List<String> sent,
        int version,
        String mark,
        boolean removed) {
    static Standing none(String id) {
        return new Standing(id, Optional.empty(), Optional.empty(), Optional.empty(), List.of(), 0, "", false);
    }

    /** The newest that the remote is known to have had. */
    Optional<Edition> known() {
        return theirs.or(() -> base);
    }

    /** After an edition that is not known yet. This device's own is one that the file has gone on from. */
    Standing receiving(Edition edition) {
        return sent.contains(edition.name())
                ? agreedOn(edition)
                : waitingFor(
                        edition.with(Stream.concat(
                                        theirs.stream()
                                                .flatMap(waiting -> conflict.isPresent()
                                                                && waiting.earlier()
                                                                        .isEmpty()
                                                        ? Stream.empty()
                                                        : waiting.history().stream()),
                                        edition.earlier().stream())
                                .toList()),
                        conflict);
    }

    Standing waitingFor(Edition edition, Optional<Instant> since) {
        return new Standing(id, base, Optional.of(edition), since, sent, version, mark, removed);
    }

    Standing agreedOn(Edition edition) {
        return new Standing(
                id,
                Optional.of(edition.with(List.of())),
                Optional.empty(),
                Optional.empty(),
                sent.stream().filter(name -> !edition.lineage().contains(name)).toList(),
                version,
                "",
                removed);
    }

    Standing sending(Edition edition) {
        return new Standing(
                id,
                base,
                theirs,
                conflict,
                Stream.concat(Stream.of(edition.name()), sent.stream())
                        .limit(100)
                        .toList(),
                version,
                mark,
                removed);
    }

    Standing at(int newest, String now) {
        return new Standing(id, base, theirs, conflict, sent, newest, now, removed);
    }

    /** The file is another one now, which did not start from the base. */
    Standing uprooted() {
        return new Standing(id, Optional.empty(), known(), Optional.empty(), sent, version, "", false);
    }

    /** What the file and {@code theirs} both started from. */
    Optional<Body> ancestor() {
        return base.filter(edition ->
                        theirs.filter(other -> other.follows(edition)).isPresent())
                .map(Edition::body);
    }
}
