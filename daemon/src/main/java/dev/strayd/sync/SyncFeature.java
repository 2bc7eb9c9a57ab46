package dev.strayd.sync;

import dev.strayd.api.Feature;
import dev.strayd.api.Router;
import dev.strayd.concurrent.CloseStack;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.ConfigFile;
import dev.strayd.config.SettingKey;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.events.EventBuffer;
import dev.strayd.git.GitQueries;
import dev.strayd.git.ProcessRunner;
import dev.strayd.index.RootService;
import dev.strayd.notes.NoteSyncAdapter;
import dev.strayd.notes.NotesFeature;
import dev.strayd.spec.Conflict;
import dev.strayd.spec.GitVariables;
import dev.strayd.spec.Places;
import dev.strayd.spec.Sync;
import dev.strayd.spec.Warning;
import dev.strayd.store.Database;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Wires the services for sync between devices, conflicts and commits on save, and declares their routes. */
public final class SyncFeature implements Feature {
    private final RemoteWorker network = new RemoteWorker();
    private final ProjectPusher pusher = new ProjectPusher();
    private final SyncEnvironment variables;
    private final BareClone bareClone;
    private final CheckoutGuard checkouts;
    private final AutoCommitter committer;
    private final SyncStatusReporter status;
    private final SyncService sync;
    private final ConflictService conflicts;
    private final NotePlacement placement;

    public SyncFeature(
            Places places,
            Map<String, String> environment,
            GitQueries git,
            ConfigFile config,
            Database database,
            EventBuffer events,
            Clock clock,
            RootService roots,
            NotesFeature notesFeature,
            CloseStack closeStack) {
        NoteSyncAdapter notes = notesFeature.syncAdapter();
        Supplier<Path> inbox = () -> RealPaths.ofDirectory(
                places.home().resolve(config.get().get(SettingKey.INBOX).replaceFirst("^~/", "")));
        variables = new SyncEnvironment(environment, config);
        var processes = new ProcessRunner(
                places, name -> Sync.VARIABLES.contains(name) || name.startsWith("STRAYD_"), variables::current);
        var store = new SyncStore(database);
        bareClone = new BareClone(places.state().resolve("sync.git"), processes, network);
        var key = new UnlockedKey(new OsKeychain(processes, variables));
        var setup = new SyncSetup(store, bareClone, StateFiles.of(places), clock);
        checkouts = new CheckoutGuard(store, notes, notesFeature.checkouts());
        var pending = new PendingNotes(store, notes, new IncomingMerger(store, notes, checkouts, inbox, clock), () -> {
            roots.settle();
            notesFeature.settle(true);
        });
        closeStack.own(pusher);
        committer = new AutoCommitter(
                database,
                notesFeature.queries(),
                notesFeature.checkouts(),
                git,
                processes,
                pusher,
                closeStack.worker("commits"));
        status = new SyncStatusReporter(store, notes, pending, key, committer, network, inbox, events);
        Worker worker = closeStack.worker("sync");
        closeStack.own(network);
        network.onStall(() -> worker.later(Duration.ZERO, status::publish));
        sync = new SyncService(
                worker, network, store, notes, pending, bareClone, setup, key, status, variables, config, clock);
        conflicts = new ConflictService(sync, store, notes, notesFeature.conflictCopies());
        placement = new NotePlacement(sync, store, notes, notesFeature.queries());
        // The processes are owned last and so stop first, since any of the workers may be waiting for Git.
        closeStack.own(processes);
        notes.onChange(sync::onNoteChanged);
        notes.onChange(committer::onNoteChanged);
        notes.onRemoval(sync::onNoteRemoval);
        notesFeature.onErasure(sync::blankRemovedTexts);
    }

    @Override
    public void declare(Router router) {
        router.get("/sync", request -> status.current());
        router.delete("/sync", request -> sync.turnOff());
        router.post("/sync/setup", request -> sync.setUp(request.body(Sync.Setup.class)));
        router.post("/sync/now", request -> syncNow(request.body(Sync.Now.class)));
        router.post("/sync/unlock", request -> sync.unlock(request.body(Sync.Unlock.class)));
        router.post("/sync/compare", request -> variables.compare(request.body(GitVariables.Compare.class)));
        router.post("/sync/place", request -> placement.place(request.body(Sync.Place.class)));
        router.post("/sync/commits", request -> committer.allow(request.body(Sync.Commits.class)));
        router.list("/conflicts", request -> conflicts.list());
        router.get("/conflicts/{conflict}", request -> conflicts.show(request.segment("conflict")));
        router.post(
                "/conflicts/{conflict}/resolve",
                request -> conflicts.resolve(request.segment("conflict"), request.body(Conflict.Resolve.class)));
    }

    @Override
    public void start() {
        sync.start();
    }

    @Override
    public void settle(boolean readTexts) {
        if (readTexts) {
            committer.settle();
        }
    }

    @Override
    public List<Warning> warnings() {
        Stream<Warning> stalled = network.stall().stream()
                .map(stall -> new Warning(
                        Warning.Kind.SLOW,
                        bareClone.folder(),
                        stall + "; `strayctl sync now` starts again, and `strayctl sync off` ends sync"));
        return Stream.concat(stalled, pusher.warnings().stream()).toList();
    }

    public Sync status() {
        return status.current();
    }

    public List<Conflict> conflicts() {
        return conflicts.list();
    }

    private Sync.Round syncNow(Sync.Now request) {
        checkouts.release();
        return sync.syncNow(request);
    }
}
