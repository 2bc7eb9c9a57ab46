package dev.strayd.sync;

import dev.strayd.notes.Body;
import dev.strayd.notes.Replica;
import dev.strayd.notes.Replicas;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Brings what has arrived into the notes, and tells what they have to send. For the notes worker only. */
record Integrator(SyncStore store, Replicas replicas, Supplier<Path> inbox, Clock clock) {
    /** Where one note stands afterwards. */
    enum Result {
        IN_STEP,
        TO_SEND,
        MISSING
    }

    /** An edition to push, and how the note stands once that has arrived. */
    record Outgoing(Edition edition, Standing before, int version, String mark) {}

    Result step(String id) {
        Standing standing = store.standing(id);
        Replica replica = replicas.look(id);
        if (standing.theirs().isPresent()) {
            standing = integrate(standing, standing.theirs().get(), replica);
            store.put(List.of(standing));
            replica = replicas.look(id);
        }
        boolean gone =
                replica instanceof Replica.Unknown || (replica instanceof Replica.Trashed trashed && trashed.sync());
        boolean toRemove = standing.removed()
                && gone
                && standing.base().filter(base -> !base.deleted()).isPresent();
        if (standing.removed() && !toRemove && standing.sent().isEmpty()) {
            store.removed(id, false);
        }
        if (replica instanceof Replica.Private kept) {
            // What it holds while it is private stays here even if it is shared later.
            store.put(List.of(standing.at(kept.version(), "")));
        } else if (standing.theirs().isPresent()) {
            return replica instanceof Replica.Missing ? Result.MISSING : Result.IN_STEP;
        } else if (replica instanceof Replica.Present present) {
            if (standing.base()
                            .filter(base -> !base.deleted() && base.body().equals(present.body()))
                            .isEmpty()
                    || !unsent(standing, present, "").isEmpty()) {
                return Result.TO_SEND;
            }
            store.put(List.of(standing.at(present.version(), present.mark())));
        }
        return toRemove ? Result.TO_SEND : Result.IN_STEP;
    }

    /** @param again whether to send it even if the remote should have it */
    Optional<Outgoing> outgoing(String id, String device, boolean again) {
        boolean wanted = step(id) == Result.TO_SEND;
        Standing standing = store.standing(id);
        Optional<Edition> known = standing.known();
        Replica replica = replicas.look(id);
        long number = known.map(Edition::number).orElse(0L) + 1;
        if (wanted && replica instanceof Replica.Present now) {
            return Optional.of(new Outgoing(
                    new Edition(
                            id,
                            number,
                            Edition.lineageAfter(known),
                            device,
                            clock.millis(),
                            false,
                            String.valueOf(now.path().getFileName()),
                            now.method(),
                            now.body(),
                            unsent(standing, now, device)),
                    standing,
                    now.version(),
                    now.mark()));
        }
        // A removal carries the last body that was shared, so that a later edit still has something to be merged with.
        return known.filter(last ->
                        wanted || (again && standing.theirs().isEmpty() && !(replica instanceof Replica.Private)))
                .map(last -> new Outgoing(
                        new Edition(
                                id,
                                number,
                                Edition.lineageAfter(known),
                                device,
                                clock.millis(),
                                wanted || last.deleted(),
                                last.file(),
                                last.method(),
                                last.body(),
                                List.of()),
                        standing,
                        standing.version(),
                        ""));
    }

    /** An edit always wins over a removal, whichever side made which. */
    private Standing integrate(Standing standing, Edition theirs, Replica replica) {
        String id = standing.id();
        if (replica instanceof Replica.Present now) {
            return theirs.deleted() ? remove(standing, theirs, now) : merge(standing, theirs, now);
        } else if (replica instanceof Replica.Private || replica instanceof Replica.Missing) {
            return standing;
        } else if (theirs.deleted()) {
            if (replica instanceof Replica.Trashed) {
                replicas.remember(id, theirs.earlier());
            }
            return standing.agreedOn(theirs);
        } else if (replica instanceof Replica.Trashed trashed) {
            // One that merely lost its metadata, as on another branch, is not stamped again.
            if (!trashed.sync()
                    || !(standing.removed()
                            || standing.base().filter(Edition::deleted).isPresent())) {
                return standing;
            }
            if (restore(id) && replicas.look(id) instanceof Replica.Present now) {
                return merge(standing, theirs, now);
            }
        }
        replicas.remember(id, theirs.earlier());
        replicas.land(id, theirs.body(), theirs.file(), theirs.method(), theirs.device(), inbox.get());
        return standing.agreedOn(theirs);
    }

    private Standing merge(Standing standing, Edition theirs, Replica.Present now) {
        Optional<Body> merged = Reconciliation.of(standing.ancestor(), now.body(), theirs);
        boolean isTheirs =
                merged.map(Body::text).equals(Optional.of(theirs.body().text()));
        boolean recorded = standing.conflict().isPresent()
                && theirs.earlier().isEmpty()
                && replicas.hasInHistory(now.id(), theirs.body().text());
        replicas.remember(now.id(), recorded ? List.of() : isTheirs ? theirs.earlier() : theirs.history());
        Standing waiting = standing.waitingFor(theirs.with(List.of()), standing.conflict());
        // So that a write which fails does not bring the same history again.
        store.put(List.of(waiting));
        replicas.write(now, merged.orElse(now.body()), isTheirs ? theirs.device() : null, Write.Cause.SYNC);
        return merged.isPresent()
                ? standing.agreedOn(theirs)
                : standing.waitingFor(
                        theirs.with(List.of()), standing.conflict().or(() -> Optional.of(clock.instant())));
    }

    private Standing remove(Standing standing, Edition theirs, Replica.Present now) {
        boolean unchanged = standing.base()
                .filter(base -> !base.deleted() && base.body().equals(now.body()))
                .isPresent();
        if (unchanged
                || (standing.base().isPresent()
                        && now.body().equals(theirs.body())
                        && !standing.base().get().deleted())) {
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
        return standing.agreedOn(theirs);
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
    private List<Replicas.Earlier> unsent(Standing standing, Replica.Present now, String device) {
        var known = new HashSet<>(List.of(now.body().text()));
        standing.base().ifPresent(base -> known.add(base.body().text()));
        return replicas.ownVersionsAfter(standing.id(), standing.version(), device).stream()
                .filter(version -> known.add(version.text()))
                .toList();
    }
}
