package dev.strayd.sync;

import com.google.crypto.tink.util.SecretBytes;
import dev.strayd.concurrent.Debouncer;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.SettingKey;
import dev.strayd.config.Settings;
import dev.strayd.notes.NoteSyncAdapter;
import dev.strayd.spec.Problem;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Sync;
import dev.strayd.sync.SyncStatusReporter.FailedRound;
import dev.strayd.sync.SyncStore.DeviceSetup;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs sync: on command, soon after a save, on an interval, and less often after each failure. The sync worker owns the
 * notes' sync states and never waits for the remote; rounds run on the {@link RemoteWorker}.
 */
final class SyncService {
    private static final Logger LOG = LoggerFactory.getLogger(SyncService.class);
    private static final Duration DELAY_AFTER_SAVE = Duration.ofSeconds(2);
    private static final Duration FIRST_RETRY = Duration.ofSeconds(2);
    private static final Duration LONGEST_RETRY = Duration.ofMinutes(5);

    private enum SyncTask {
        PUSH,
        PULL
    }

    private final Debouncer<SyncTask> debouncer;
    private volatile boolean enabled;
    private final Worker worker;
    private final RemoteWorker network;
    private final SyncStore store;
    private final NoteSyncAdapter notes;
    private final PendingNotes pending;
    private final BareClone bareClone;
    private final SyncSetup syncSetup;
    private final UnlockedKey key;
    private final SyncStatusReporter status;
    private final SyncEnvironment environment;
    private final Supplier<Settings> settings;
    private final Clock clock;

    SyncService(
            Worker worker,
            RemoteWorker network,
            SyncStore store,
            NoteSyncAdapter notes,
            PendingNotes pending,
            BareClone bareClone,
            SyncSetup syncSetup,
            UnlockedKey key,
            SyncStatusReporter status,
            SyncEnvironment environment,
            Supplier<Settings> settings,
            Clock clock) {
        this.worker = worker;
        this.network = network;
        this.store = store;
        this.notes = notes;
        this.pending = pending;
        this.bareClone = bareClone;
        this.syncSetup = syncSetup;
        this.key = key;
        this.status = status;
        this.environment = environment;
        this.settings = settings;
        this.clock = clock;
        this.debouncer = network.debouncer(this::runScheduled);
    }

    void start() {
        enabled = store.setup().isPresent();
        if (enabled) {
            network.later(() -> {
                bareClone.deleteStaleLocks();
                pending.findChanged();
                debouncer.request(SyncTask.PULL, Duration.ZERO);
            });
        }
        worker.every(Duration.ofHours(1), () -> network.later(() -> store.seen().ifPresent(bareClone::collectGarbage)));
    }

    /** Schedules a push of the note. May be called from any thread. */
    void onNoteChanged(String id) {
        if (enabled) {
            pending.add(id);
            debouncer.request(SyncTask.PUSH, DELAY_AFTER_SAVE);
        }
    }

    /** Records the user's removal of a note. Only such removals are sent: a vanished note may be on another branch. */
    void onNoteRemoval(String id) {
        if (enabled) {
            store.setRemoved(id, true);
        }
    }

    /** Drops the texts that are kept of destroyed notes, and returns whether there were any. Any thread may call it. */
    boolean blankRemovedTexts() {
        return store.blankRemovedTexts(id -> notes.pathOf(id).isEmpty());
    }

    /** Joins a set-up and runs a round. A round under way is cancelled, since its remote may be the one being left. */
    Sync.Round setUp(Sync.Setup request) {
        environment.offer(request.env());
        return network.cancelAndCall(() -> {
            bareClone.deleteStaleLocks();
            Optional<SecretBytes> secret = syncSetup.join(request);
            enabled = true;
            DeviceSetup setup = requireSetup();
            status.reset();
            worker.run(() -> secret.ifPresentOrElse(bytes -> key.keep(setup, bytes), () -> key.forget(setup)));
            pending.findChanged();
            return runRound(false);
        });
    }

    /**
     * Runs a round. One that is stalled is cancelled first, since a new connection may work where the old one hangs.
     */
    Sync.Round syncNow(Sync.Now request) {
        environment.offer(request.env());
        Supplier<Sync.Round> round = () -> {
            pending.awaitSaves();
            return runRound(request.repair());
        };
        return network.stall().isPresent() ? network.cancelAndCall(round) : network.call(round);
    }

    /** Unlocks encrypted sync with the request's passphrase, or if it has none, by asking the keychain again. */
    Sync unlock(Sync.Unlock request) {
        environment.offer(request.env());
        return worker.call(() -> {
            DeviceSetup setup = requireSetup();
            boolean encrypted = setup.manifest().keys() != null;
            if (encrypted && (request.passphrase() != null || key.codec(setup).isEmpty())) {
                key.keep(setup, SyncSetup.requireKey(setup.manifest(), request.passphrase()));
                status.reset();
            }
            debouncer.request(SyncTask.PULL, Duration.ZERO);
            return status.publish();
        });
    }

    /** Ends sync on this device, cancelling any fetch or push. The notes stay, both here and on the remote. */
    Sync turnOff() {
        return network.cancelAndCall(() -> worker.call(() -> {
            boolean wasOn = enabled;
            store.setup().ifPresent(key::forget);
            enabled = false;
            store.clear();
            if (wasOn) {
                // The deleted rows may have held the text of an erased note whose removal was never sent.
                worker.later(Duration.ZERO, store::purge);
            }
            bareClone.destroy();
            pending.clear();
            status.reset();
            return status.publish();
        }));
    }

    /** Applies a change to a note while nothing else can change the note or its sync state, then schedules a push. */
    void changeExclusively(String id, Consumer<NoteSyncState> change) {
        worker.run(() -> {
            if (pending.isInFlight(id)) {
                throw ProblemException.conflict(
                        "not_synced",
                        "the note is being pushed",
                        "Try again when `strayctl sync status` has nothing to send.");
            }
            notes.exclusively(() -> {
                change.accept(store.stateOf(id));
                return true;
            });
            pending.add(id);
            pending.mergeAll();
            debouncer.request(SyncTask.PUSH, Duration.ZERO);
            status.publish();
        });
    }

    private void runScheduled(SyncTask task) {
        if (!enabled) {
            return;
        }
        try {
            worker.run(pending::mergeAll);
            if (task == SyncTask.PULL
                    || (pending.queuedCount() > 0 && status.failure().isEmpty())) {
                runRound(false);
            } else {
                status.publish();
            }
        } catch (ProblemException e) {
            LOG.debug("Sync will try again: {}", e.problem().detail());
        }
    }

    private Sync.Round runRound(boolean repair) {

        DeviceSetup setup = requireSetup();
        Duration pause = Duration.ofSeconds(settings.get().get(SettingKey.PULL_SECONDS));
        try {
            worker.run(pending::mergeAll);
            ObjectCodec codec = worker.call(() -> key.codec(setup))
                    .orElseThrow(() -> ProblemException.misconfigured(
                            "locked", "sync is locked: no keychain has its key", "Run `strayctl sync unlock`."));
            var round = new SyncRound(worker, store, bareClone, pending, clock, setup, codec);
            round.run(repair);
            if (blankRemovedTexts()) {
                store.purge();
            }
            status.recordSuccess();
            return new Sync.Round(round.receivedCount(), round.sentCount(), status.publish());
        } catch (ProblemException e) {
            if (RemoteWorker.isCancellation(e)) {
                status.markUnchecked();
                pause = FIRST_RETRY;
            } else {
                pause = recordFailure(e.problem());
            }
            throw e;
        } catch (RuntimeException e) {
            status.markUnchecked();
            throw e;
        } finally {
            debouncer.cancel(SyncTask.PULL);
            debouncer.request(SyncTask.PULL, pause);
        }
    }

    /** Reports a failed round, and returns the pause before the next try, which doubles with each failure in a row. */
    private Duration recordFailure(Problem problem) {
        Optional<FailedRound> previous = status.failure();
        if (previous.isEmpty()) {
            LOG.warn("Sync: {}", problem.detail());
        }
        Duration doubled = previous.map(round -> round.pause().multipliedBy(2)).orElse(FIRST_RETRY);
        Duration pause = Collections.min(List.of(LONGEST_RETRY, doubled));
        Instant nextTry = clock.instant().plus(pause).truncatedTo(ChronoUnit.MILLIS);
        status.recordFailure(new FailedRound(problem, pause, nextTry));
        status.publish();
        return pause;
    }

    private DeviceSetup requireSetup() {
        return store.setup()
                .orElseThrow(() -> ProblemException.misconfigured(
                        "no_sync", "sync is not set up", "Run `strayctl sync setup REMOTE`."));
    }
}
