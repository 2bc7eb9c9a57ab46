package dev.strayd.sync;

import dev.strayd.events.EventBuffer;
import dev.strayd.git.WorkTree;
import dev.strayd.notes.NoteSyncAdapter;
import dev.strayd.spec.Event;
import dev.strayd.spec.Names;
import dev.strayd.spec.Problem;
import dev.strayd.spec.Sync;
import dev.strayd.sync.SyncStore.DeviceSetup;
import dev.strayd.sync.SyncStore.RejectedObject;
import dev.strayd.sync.SyncStore.RemoteDevice;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds the status that {@code sync status} shows, and publishes an event when that status changes. */
final class SyncStatusReporter {
    /** Why the last round failed, how long sync pauses after it, and when it tries again. */
    record FailedRound(Problem problem, Duration pause, Instant nextTry) {}

    private volatile Optional<FailedRound> failure = Optional.empty();

    /** Whether the last round succeeded. It is false until the first one has, since the remote may have changed. */
    private volatile boolean checked;

    private List<?> lastPublished = List.of();
    private final SyncStore store;
    private final NoteSyncAdapter notes;
    private final PendingNotes pending;
    private final UnlockedKey key;
    private final AutoCommitter committer;
    private final RemoteWorker network;
    private final Supplier<Path> inbox;
    private final EventBuffer events;

    SyncStatusReporter(
            SyncStore store,
            NoteSyncAdapter notes,
            PendingNotes pending,
            UnlockedKey key,
            AutoCommitter committer,
            RemoteWorker network,
            Supplier<Path> inbox,
            EventBuffer events) {
        this.store = store;
        this.notes = notes;
        this.pending = pending;
        this.key = key;
        this.committer = committer;
        this.network = network;
        this.inbox = inbox;
        this.events = events;
    }

    Optional<FailedRound> failure() {
        return failure;
    }

    void recordFailure(FailedRound round) {
        checked = false;
        failure = Optional.of(round);
    }

    void recordSuccess() {
        checked = true;
        failure = Optional.empty();
    }

    /** Records that a round ended without showing how this device stands with the remote. */
    void markUnchecked() {
        checked = false;
    }

    /** Forgets the outcome of earlier rounds, for when the set-up or its key has changed. */
    void reset() {
        checked = false;
        failure = Optional.empty();
    }

    Sync current() {
        Optional<DeviceSetup> setup = store.setup();
        Optional<FailedRound> failed = failure;
        Sync.Key keyLocation = setup.flatMap(key::location).orElse(null);
        var held = new ArrayList<Sync.Held>();
        for (RejectedObject rejected : store.rejections()) {
            String prefix = rejected.note() == null ? rejected.object() + ": " : "";
            held.add(describeHeld(rejected.note(), true, prefix + rejected.reason()));
        }
        pending.held().forEach((id, reason) -> held.add(describeHeld(id, false, reason)));
        var devices = new ArrayList<Sync.Device>();
        for (RemoteDevice device : store.devices()) {
            boolean self = setup.isPresent() && setup.get().device().equals(device.id());
            devices.add(new Sync.Device(device.id(), device.name(), Instant.ofEpochMilli(device.time()), self));
        }
        return new Sync(
                setup.isEmpty() ? Sync.State.OFF : stateOf(keyLocation, failed, held),
                setup.map(DeviceSetup::remote).orElse(null),
                keyLocation,
                inbox.get(),
                setup.map(DeviceSetup::lastSync).orElse(null),
                failed.map(FailedRound::nextTry).orElse(null),
                failed.map(round -> round.problem().detail()).or(network::stall).orElse(null),
                pending.queuedCount(),
                store.conflicts().size(),
                held,
                devices,
                committer.projects().stream()
                        .filter(project -> WorkTree.at(project.path()).isPresent())
                        .toList());
    }

    /** Returns the status, and publishes an event if its state, conflicts, held notes or device count have changed. */
    synchronized Sync publish() {
        Sync status = current();
        int devices = status.devices().size();
        List<?> summary = List.of(status.state(), status.conflicts(), status.held(), devices);
        if (!summary.equals(lastPublished)) {
            lastPublished = summary;
            events.publish(Event.Type.SYNC_CHANGED, null, Names.of(status.state()));
        }
        return status;
    }

    private Sync.State stateOf(Sync.@Nullable Key keyLocation, Optional<FailedRound> failed, List<Sync.Held> held) {
        if (keyLocation == Sync.Key.LOCKED) {
            return Sync.State.LOCKED;
        } else if (failed.isPresent()) {
            return failed.get().problem().code().equals("offline") ? Sync.State.OFFLINE : Sync.State.ERROR;
        } else if (held.stream().anyMatch(Sync.Held::refused)) {
            return Sync.State.ERROR;
        }
        boolean known = checked && network.stall().isEmpty();
        return known && pending.isEmpty() && held.isEmpty() ? Sync.State.SYNCED : Sync.State.PENDING;
    }

    private Sync.Held describeHeld(@Nullable String note, boolean refused, String reason) {
        return new Sync.Held(note, note == null ? null : notes.pathOf(note).orElse(null), refused, reason);
    }
}
