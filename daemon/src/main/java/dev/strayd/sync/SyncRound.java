package dev.strayd.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toMap;

import dev.strayd.spec.ProblemException;
import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * One round with the remote: fetch, merge note by note, push. A crash at any step leaves what the next round can
 * finish.
 */
final class SyncRound {
    private static final int NOTES_IN_COMMIT = 2000;
    private static final long CHARS_IN_COMMIT = 8 << 20;
    private static final int RACES = 10;

    /** What a round works with. {@code caughtUp} returns once the notes are those on the disk. */
    record Parts(SyncStore store, BareClone repository, PendingNotes pendingNotes, Runnable caughtUp, Clock clock) {}

    private final Parts parts;
    private final SyncStore store;
    private final BareClone repository;
    private final SyncStore.Setup setup;
    private final ObjectCodec codec;
    private final Set<String> received = new HashSet<>();
    private int sent;

    SyncRound(Parts parts, SyncStore.Setup setup, ObjectCodec codec) {
        this.parts = parts;
        this.store = parts.store();
        this.repository = parts.repository();
        this.setup = setup;
        this.codec = codec;
    }

    void run(boolean repair) {
        for (int race = 0; race < RACES; race++) {
            Optional<String> head = repository.fetch(setup.remote()).or(() -> reinstate(repair));
            if (head.isPresent() && send(receive(head.get()), repair)) {
                store.synced(parts.clock().instant());
                return;
            }
        }
        throw ProblemException.failed(
                "offline",
                "the remote refused " + RACES + " pushes in a row",
                "Another device may be busy, or the branch " + BareClone.BRANCH + " locked.");
    }

    int received() {
        return received.size();
    }

    int sent() {
        return sent;
    }

    /** Only when asked: someone may have emptied the remote to be rid of what it held. */
    private Optional<String> reinstate(boolean repair) {
        Optional<String> last = seen().filter(repository::has);
        if (!repair || last.isEmpty()) {
            throw ProblemException.conflict(
                    "remote_emptied",
                    "the remote no longer has the branch " + BareClone.BRANCH,
                    "`strayctl sync now --repair` puts it back, and `strayctl sync off` ends sync here.");
        }
        return last.filter(commit -> repository.push(setup.remote(), commit));
    }

    private String receive(String head) {
        if (!seen().equals(Optional.of(head))) {
            if (!repository
                    .read(head, RemoteManifest.OBJECT)
                    .flatMap(bytes -> RemoteJson.read(new String(bytes, UTF_8), RemoteManifest.class))
                    .equals(Optional.of(setup.manifest()))) {
                throw ProblemException.conflict(
                        "other_setup",
                        "the remote's " + RemoteManifest.OBJECT + " is not the one that this device joined",
                        "Nothing was changed. If it was set up anew, run `strayctl sync off` and set up again.");
            }
            Set<String> news = new Receiver(store, repository, codec).receive(seen(), head);
            news.forEach(parts.pendingNotes()::note);
            received.addAll(news);
            // A note that is here and not read yet must not land in the inbox a second time.
            if (!news.isEmpty()) {
                parts.caughtUp().run();
            }
        }
        parts.pendingNotes().sift();
        return head;
    }

    /** Returns false if another device was first. */
    private boolean send(String head, boolean repair) {
        List<SyncStore.RejectedObject> refusals = repair ? store.refusals() : List.of();
        Set<String> again = refusals.stream()
                .flatMap(refusal -> Stream.ofNullable(refusal.note()))
                .collect(toCollection(TreeSet::new));
        for (String parent = head; ; ) {
            List<IncomingMerger.Outgoing> some =
                    parts.pendingNotes().outgoing(setup.name(), again, NOTES_IN_COMMIT, CHARS_IN_COMMIT);
            if (some.isEmpty()
                    && store.devices().stream()
                            .anyMatch(device -> device.id().equals(setup.device())
                                    && device.name().equals(setup.name()))) {
                store.accept(refusals.stream()
                        .filter(refusal -> refusal.note() == null)
                        .map(SyncStore.RejectedObject::object)
                        .toList());
                return true;
            }
            var self = new SyncStore.Device(
                    setup.device(), setup.name(), parts.clock().millis());
            var objects = new TreeMap<String, Record>(Map.of("devices/" + self.id(), self));
            some.forEach(one -> objects.put(codec.objectOf(one.remoteNote().id()), one.remoteNote()));
            store.put(some.stream()
                    .map(one -> one.before().sending(one.remoteNote()))
                    .toList());
            String commit = repository.commit(
                    Optional.of(parent),
                    objects.keySet().stream()
                            .collect(toMap(
                                    object -> object,
                                    object ->
                                            codec.seal(object, RemoteJson.write(requireNonNull(objects.get(object)))))),
                    parts.clock().instant());
            if (!repository.push(setup.remote(), commit)) {
                return false;
            }
            store.put(some.stream()
                    .map(one -> one.before().agreedOn(one.remoteNote()).at(one.version(), one.mark()))
                    .toList());
            store.put(self);
            store.accept(objects.keySet());
            store.saw(commit);
            some.forEach(one -> {
                again.remove(one.remoteNote().id());
                parts.pendingNotes().sent(one.remoteNote().id());
            });
            sent += some.size();
            parent = commit;
        }
    }

    private Optional<String> seen() {
        return store.setup().flatMap(SyncStore.Setup::seen);
    }
}
