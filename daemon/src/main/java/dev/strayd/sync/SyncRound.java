package dev.strayd.sync;

import dev.strayd.concurrent.Worker;
import dev.strayd.spec.ProblemException;
import dev.strayd.sync.IncomingMerger.OutgoingNote;
import dev.strayd.sync.SyncStore.DeviceSetup;
import dev.strayd.sync.SyncStore.RejectedObject;
import dev.strayd.sync.SyncStore.RemoteDevice;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * One round with the remote: fetch, merge each note, push. After a crash at any step, the next round finishes it. A
 * round runs on the {@link RemoteWorker}, and hands each step that changes a note's sync state to the sync worker.
 */
final class SyncRound {
    private static final int MAX_ATTEMPTS = 10;

    private final Set<String> received = new HashSet<>();
    private int sent;
    private final Worker worker;
    private final SyncStore store;
    private final BareClone bareClone;
    private final PendingNotes pending;
    private final Clock clock;
    private final DeviceSetup setup;
    private final ObjectCodec codec;

    SyncRound(
            Worker worker,
            SyncStore store,
            BareClone bareClone,
            PendingNotes pending,
            Clock clock,
            DeviceSetup setup,
            ObjectCodec codec) {
        this.worker = worker;
        this.store = store;
        this.bareClone = bareClone;
        this.pending = pending;
        this.clock = clock;
        this.setup = setup;
        this.codec = codec;
    }

    /** Runs the round, starting over if another device pushes first. {@code repair} also resends rejected notes. */
    void run(boolean repair) {
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            Optional<String> head = bareClone.fetch(setup.remote()).or(() -> restoreBranch(repair));
            if (head.isPresent()) {
                worker.run(() -> {
                    receive(head.get());
                    pending.mergeAll();
                });
                if (send(head.get(), repair ? store.rejections() : List.of())) {
                    store.setLastSync(clock.instant());
                    return;
                }
            }
        }
        throw ProblemException.failed(
                "offline",
                "the remote refused " + MAX_ATTEMPTS + " pushes in a row",
                "Another device may be busy, or the branch " + BareClone.BRANCH + " locked.");
    }

    int receivedCount() {
        return received.size();
    }

    int sentCount() {
        return sent;
    }

    /** Pushes a lost branch again, but only for a repair, since someone may have emptied the remote on purpose. */
    private Optional<String> restoreBranch(boolean repair) {
        Optional<String> last = store.seen().filter(bareClone::has);
        if (!repair || last.isEmpty()) {
            throw ProblemException.conflict(
                    "remote_emptied",
                    "the remote no longer has the branch " + BareClone.BRANCH,
                    "`strayctl sync now --repair` puts it back, and `strayctl sync off` ends sync here.");
        }
        return last.filter(commit -> bareClone.push(setup.remote(), commit));
    }

    private void receive(String head) {
        if (store.seen().equals(Optional.of(head))) {
            return;
        } else if (!bareClone.readManifest(head).equals(Optional.of(setup.manifest()))) {
            throw ProblemException.conflict(
                    "other_setup",
                    "the remote's " + RemoteManifest.OBJECT + " is not the one that this device joined",
                    "Nothing was changed. If it was set up anew, run `strayctl sync off` and set up again.");
        }
        Set<String> ids = new RemoteReceiver(store, bareClone, codec).receive(store.seen(), head);
        ids.forEach(pending::add);
        received.addAll(ids);
        // A note whose file is on this device but has not been read yet must not get a second file in the inbox.
        if (!ids.isEmpty()) {
            pending.awaitSaves();
        }
    }

    /**
     * Pushes the queued notes and those to repair, in as many commits as needed. Returns false if a push lost a race.
     */
    private boolean send(String head, List<RejectedObject> toRepair) {
        var resend = new TreeSet<String>();
        var nothingToResend = new ArrayList<String>();
        for (RejectedObject rejected : toRepair) {
            if (rejected.note() == null
                    || store.stateOf(rejected.note())
                            .newest()
                            .filter(RemoteNote::lacksText)
                            .isPresent()) {
                nothingToResend.add(rejected.object());
            } else {
                resend.add(rejected.note());
            }
        }
        Optional<String> parent = Optional.of(head);
        while (parent.isPresent()) {
            List<OutgoingNote> notes = worker.call(() -> startSending(resend));
            if (notes.isEmpty() && store.devices().stream().anyMatch(this::isThisDevice)) {
                store.clearRejections(nothingToResend);
                return true;
            }
            try {
                parent = push(parent.get(), notes);
            } finally {
                pending.setInFlight(List.of());
            }
            notes.forEach(note -> resend.remove(note.edition().id()));
        }
        return false;
    }

    /** Chooses the notes of the next commit, and records their editions as ones that may reach the remote. */
    private List<OutgoingNote> startSending(Set<String> resend) {
        List<OutgoingNote> notes = pending.nextCommit(setup.name(), resend);
        store.putAll(notes.stream()
                .map(note -> note.before().sending(note.edition()))
                .toList());
        pending.setInFlight(notes);
        return notes;
    }

    /** Commits and pushes the notes and this device's record. Returns the commit, or empty if the push lost a race. */
    private Optional<String> push(String parent, List<OutgoingNote> notes) {
        var self = new RemoteDevice(setup.device(), setup.name(), clock.millis());
        var objects = new HashMap<String, byte[]>();
        addObject(objects, "devices/" + self.id(), self);
        notes.forEach(note -> addObject(objects, codec.objectOf(note.edition().id()), note.edition()));

        String commit = bareClone.commit(Optional.of(parent), objects, clock.instant());
        if (!bareClone.push(setup.remote(), commit)) {
            return Optional.empty();
        }
        worker.run(() -> {
            store.putAll(notes.stream()
                    .map(note -> note.before().agreedOn(note.edition()).sentUpTo(note.version(), note.fingerprint()))
                    .toList());
            store.put(self);
            store.clearRejections(objects.keySet());
            store.setSeen(commit);
            notes.forEach(note -> pending.markSent(note.edition().id()));
        });
        sent += notes.size();
        return Optional.of(commit);
    }

    private void addObject(Map<String, byte[]> objects, String name, Record value) {
        objects.put(name, codec.encode(name, RemoteJson.write(value)));
    }

    private boolean isThisDevice(RemoteDevice device) {
        return device.id().equals(setup.device()) && device.name().equals(setup.name());
    }
}
