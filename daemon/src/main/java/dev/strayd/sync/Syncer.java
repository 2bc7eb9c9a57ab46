package dev.strayd.sync;

import dev.strayd.concurrent.Debouncer;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.SettingKey;
import dev.strayd.config.Settings;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.events.EventBuffer;
import dev.strayd.notes.NoteSyncAdapter;
import dev.strayd.spec.Event;
import dev.strayd.spec.Names;
import dev.strayd.spec.Places;
import dev.strayd.spec.Problem;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Sync;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs sync by itself: soon after a save, on an interval, and ever more rarely while the remote is out of reach. */
public final class Syncer {
    private static final Logger LOG = LoggerFactory.getLogger(Syncer.class);
    private static final Duration AFTER_SAVE = Duration.ofSeconds(2);
    private static final Duration FIRST_RETRY = Duration.ofSeconds(2);
    private static final Duration LONGEST_RETRY = Duration.ofMinutes(5);

    private enum Task {
        PUSH,
        PULL
    }

    /** What sync works with. {@code caughtUp} returns once the notes are those on the disk. */
    public record Tools(
            SyncStore store,
            NoteSyncAdapter replicas,
            ProcessRunner processes,
            Runnable caughtUp,
            Places places,
            Supplier<Settings> settings,
            EventBuffer events,
            Clock clock) {}

    private record Failure(Problem problem, Duration pause, Instant nextTry) {}

    private final Tools tools;
    private final SyncStore store;
    private final Worker worker;
    private final AutoCommits commits;
    private final BareClone repository;
    private final PendingNotes pendingNotes;
    private final UnlockedKey unlockedKey;
    private final Debouncer<Task> debouncer;
    private volatile boolean on;

    private volatile Optional<Failure> failure = Optional.empty();
    private List<?> announced = List.of();

    public Syncer(Tools tools, AutoCommits commits, Worker worker) {
        this.tools = tools;
        this.store = tools.store();
        this.worker = worker;
        this.commits = commits;
        this.repository = new BareClone(tools.places().state().resolve("sync.git"), tools.processes());
        this.pendingNotes = new PendingNotes(new IncomingMerger(store, tools.replicas(), this::inbox, tools.clock()));
        this.unlockedKey = new UnlockedKey(new OsKeychain(tools.processes()));
        this.debouncer = new Debouncer<>(worker, this::byItself);
    }

    public void start() {
        on = store.setup().isPresent();
        if (on) {
            worker.later(Duration.ZERO, () -> {
                repository.unlock();
                tools.caughtUp().run();
                pendingNotes.recall();
                debouncer.request(Task.PULL, Duration.ZERO);
            });
        }
        worker.every(
                Duration.ofHours(1),
                () -> store.setup().flatMap(SyncStore.Setup::seen).ifPresent(repository::tidy));
    }

    /** For any thread. */
    public void changed(String id) {
        if (on) {
            pendingNotes.note(id);
            debouncer.request(Task.PUSH, AFTER_SAVE);
        }
    }

    /** Before the note goes. Only this travels as a removal: a note that merely vanishes may be on another branch. */
    public void removing(String id) {
        if (on) {
            store.removed(id, true);
        }
    }

    public Sync.Round setUp(Sync.Setup request) {
        tools.processes().adopt(request.env());
        return worker.call(() -> {
            SyncSetup.Joined joined =
                    new SyncSetup(store, repository, StateFiles.of(tools.places()), tools.clock()).join(request);
            on = true;
            joined.key()
                    .ifPresentOrElse(
                            key -> unlockedKey.keep(joined.setup(), key), () -> unlockedKey.forget(joined.setup()));
            failure = Optional.empty();
            tools.caughtUp().run();
            pendingNotes.recall();
            return round(false);
        });
    }

    public Sync.Round now(Sync.Now request) {
        tools.processes().adopt(request.env());
        return worker.call(() -> {
            tools.caughtUp().run();
            return round(request.repair());
        });
    }

    /** Without a passphrase, the keychain is asked again. */
    public Sync unlock(Sync.Unlock request) {
        tools.processes().adopt(request.env());
        return worker.call(() -> {
            SyncStore.Setup setup = requireSetup();
            if (setup.manifest().keys() != null
                    && (request.passphrase() != null
                            || unlockedKey.vaultOf(setup).isEmpty())) {
                unlockedKey.keep(setup, SyncSetup.requireKey(setup.manifest(), request.passphrase()));
                failure = Optional.empty();
            }
            debouncer.request(Task.PULL, Duration.ZERO);
            return announce();
        });
    }

    /** The notes stay, here and on the remote. */
    public Sync leave() {
        return worker.call(() -> {
            store.setup().ifPresent(unlockedKey::forget);
            on = false;
            store.clear();
            repository.destroy();
            pendingNotes.clear();
            failure = Optional.empty();
            return announce();
        });
    }

    public Sync status() {
        Optional<SyncStore.Setup> setup = store.setup();
        Optional<Failure> failed = failure;
        Sync.Key key = setup.flatMap(unlockedKey::placeOf).orElse(null);
        List<Sync.Held> held = Stream.concat(
                        store.refusals().stream()
                                .map(refusal -> held(
                                        refusal.note(),
                                        true,
                                        refusal.note() == null
                                                ? refusal.object() + ": " + refusal.reason()
                                                : refusal.reason())),
                        pendingNotes.held().entrySet().stream()
                                .map(note -> held(note.getKey(), false, note.getValue())))
                .toList();
        return new Sync(
                setup.isEmpty() ? Sync.State.OFF : stateOf(key, failed, held),
                setup.map(SyncStore.Setup::remote).orElse(null),
                key,
                inbox(),
                setup.map(SyncStore.Setup::lastSync).orElse(null),
                failed.map(Failure::nextTry).orElse(null),
                failed.map(one -> one.problem().detail()).orElse(null),
                pendingNotes.queued(),
                store.conflicts().size(),
                held,
                store.devices().stream()
                        .map(device -> new Sync.Device(
                                device.id(),
                                device.name(),
                                Instant.ofEpochMilli(device.time()),
                                setup.filter(own -> own.device().equals(device.id()))
                                        .isPresent()))
                        .toList(),
                commits.projects());
    }

    /** Changes how a note stands, between two rounds, and then deals with it. */
    void adjust(String id, Consumer<NoteSyncState> change) {
        worker.run(() -> {
            tools.replicas().exclusively(() -> {
                change.accept(store.standing(id));
                return true;
            });
            pendingNotes.note(id);
            pendingNotes.sift();
            debouncer.request(Task.PUSH, Duration.ZERO);
            announce();
        });
    }

    private void byItself(Task task) {
        if (!on) {
            return;
        }
        try {
            pendingNotes.sift();
            if (task == Task.PULL || (pendingNotes.queued() > 0 && failure.isEmpty())) {
                round(false);
            } else {
                announce();
            }
        } catch (ProblemException e) {
            LOG.debug("Sync will try again: {}", e.problem().detail());
        }
    }

    private Sync.Round round(boolean repair) {
        SyncStore.Setup setup = requireSetup();
        Duration wait = Duration.ofSeconds(tools.settings().get().get(SettingKey.PULL_SECONDS));
        try {
            pendingNotes.sift();
            var round = new SyncRound(
                    new SyncRound.Parts(store, repository, pendingNotes, tools.caughtUp(), tools.clock()),
                    setup,
                    unlockedKey
                            .vaultOf(setup)
                            .orElseThrow(() -> ProblemException.misconfigured(
                                    "locked",
                                    "sync is locked: no keychain has its key",
                                    "Run `strayctl sync unlock`.")));
            round.run(repair);
            failure = Optional.empty();
            return new Sync.Round(round.received(), round.sent(), announce());
        } catch (ProblemException e) {
            wait = Collections.min(List.of(
                    LONGEST_RETRY,
                    failure.map(last -> last.pause().multipliedBy(2)).orElse(FIRST_RETRY)));
            if (failure.isEmpty()) {
                LOG.warn("Sync: {}", e.problem().detail());
            }
            failure = Optional.of(new Failure(
                    e.problem(), wait, tools.clock().instant().plus(wait).truncatedTo(ChronoUnit.MILLIS)));
            announce();
            throw e;
        } finally {
            debouncer.cancel(Task.PULL);
            debouncer.request(Task.PULL, wait);
        }
    }

    private Sync.State stateOf(Sync.@Nullable Key key, Optional<Failure> failed, List<Sync.Held> held) {
        if (key == Sync.Key.LOCKED) {
            return Sync.State.LOCKED;
        } else if (failed.isPresent()) {
            return failed.get().problem().code().equals("offline") ? Sync.State.OFFLINE : Sync.State.ERROR;
        } else if (held.stream().anyMatch(Sync.Held::refused)) {
            return Sync.State.ERROR;
        }
        return pendingNotes.isEmpty() && held.isEmpty() ? Sync.State.SYNCED : Sync.State.PENDING;
    }

    private Sync announce() {
        Sync now = status();
        List<?> gist =
                List.of(now.state(), now.conflicts(), now.held(), now.devices().size());
        if (!gist.equals(announced)) {
            announced = gist;
            tools.events().publish(Event.Type.SYNC_CHANGED, null, Names.of(now.state()));
        }
        return now;
    }

    private Sync.Held held(@Nullable String note, boolean refused, String reason) {
        return new Sync.Held(
                note,
                Optional.ofNullable(note).flatMap(tools.replicas()::pathOf).orElse(null),
                refused,
                reason);
    }

    private SyncStore.Setup requireSetup() {
        return store.setup()
                .orElseThrow(() -> ProblemException.misconfigured(
                        "no_sync", "sync is not set up", "Run `strayctl sync setup REMOTE`."));
    }

    private Path inbox() {
        return RealPaths.ofDirectory(tools.places()
                .home()
                .resolve(tools.settings().get().get(SettingKey.INBOX).replaceFirst("^~/", "")));
    }
}
