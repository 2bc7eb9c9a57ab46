package dev.strayd;

import dev.strayd.api.EventRoutes;
import dev.strayd.api.Router;
import dev.strayd.concurrent.CloseStack;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.ConfigFile;
import dev.strayd.context.live.ContextFeature;
import dev.strayd.dashboard.DashboardRoutes;
import dev.strayd.dashboard.DashboardSessions;
import dev.strayd.disk.StateFiles;
import dev.strayd.disk.TimedPathProbe;
import dev.strayd.engine.Engine;
import dev.strayd.events.EventBuffer;
import dev.strayd.health.AttentionList;
import dev.strayd.health.DaemonRoutes;
import dev.strayd.health.Doctor;
import dev.strayd.health.SettleService;
import dev.strayd.health.StatusService;
import dev.strayd.index.IndexChanges;
import dev.strayd.index.IndexRoutes;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.index.RootService;
import dev.strayd.index.RootStore;
import dev.strayd.index.Surroundings;
import dev.strayd.lint.live.LintFeature;
import dev.strayd.mirrors.MirrorCopier;
import dev.strayd.mirrors.MirrorDriftResolver;
import dev.strayd.mirrors.MirrorMoveListener;
import dev.strayd.mirrors.MirrorPathValidator;
import dev.strayd.mirrors.MirrorRoutes;
import dev.strayd.mirrors.MirrorScheduler;
import dev.strayd.mirrors.MirrorService;
import dev.strayd.mirrors.MirrorStore;
import dev.strayd.mirrors.TagMirrorReconciler;
import dev.strayd.mirrors.TagMirrorRoutes;
import dev.strayd.mirrors.TagMirrorService;
import dev.strayd.notes.NotesFeature;
import dev.strayd.outputs.DriftResolver;
import dev.strayd.outputs.LogPruner;
import dev.strayd.outputs.OutputMoveListener;
import dev.strayd.outputs.OutputRoutes;
import dev.strayd.outputs.OutputService;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.outputs.UndoService;
import dev.strayd.outputs.WriteLog;
import dev.strayd.paths.GitStatuses;
import dev.strayd.paths.MoveTracker;
import dev.strayd.paths.PathMaintenance;
import dev.strayd.paths.PathQueries;
import dev.strayd.paths.PathRoutes;
import dev.strayd.paths.PathService;
import dev.strayd.paths.PathStore;
import dev.strayd.paths.PathTrash;
import dev.strayd.paths.ShellFiles;
import dev.strayd.paths.Visits;
import dev.strayd.paths.transfer.PathExporter;
import dev.strayd.paths.transfer.PathImporter;
import dev.strayd.paths.transfer.PathTransferRoutes;
import dev.strayd.rules.live.RulesFeature;
import dev.strayd.service.ServiceInstaller;
import dev.strayd.spec.Event;
import dev.strayd.spec.Places;
import dev.strayd.split.SplitFeature;
import dev.strayd.store.Database;
import dev.strayd.store.DirectoryMoves;
import dev.strayd.store.SetupBackup;
import dev.strayd.sync.SyncFeature;
import dev.strayd.watch.SaveDetector;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * Wires the features by constructor, each from those before it. A feature's method adds its routes, and returns what
 * others need of it.
 */
final class Features {
    /** What they all stand on. */
    record Ground(
            Engine engine,
            Map<String, String> environment,
            Places places,
            ConfigFile config,
            Database database,
            Watcher watcher,
            EventBuffer events,
            Clock clock) {}

    private record Mirroring(MirrorService mirrors, MirrorMoveListener moves, DriftResolver drift) {}

    private record Tagging(PathQueries paths, PathMaintenance live, TagMirrorReconciler reconciler) {}

    private final Ground on;
    private final CloseStack closeStack;
    private final StateFiles stateFiles;
    private final Worker writes;
    private final Worker scans;
    private final OutputService outputs;
    private final IndexedFileStore files;
    private final List<DirectoryMoves.MoveListener> moveListeners = new CopyOnWriteArrayList<>();
    private final List<Consumer<IndexChanges>> afterScan = new CopyOnWriteArrayList<>();
    private final List<Router.Routes> routes = new ArrayList<>();

    Features(Ground ground, CloseStack closeStack) {
        this.on = ground;
        this.closeStack = closeStack;
        this.stateFiles = StateFiles.of(on.places);
        this.writes = closeStack.worker("writes");
        this.scans = closeStack.worker("index");
        this.outputs = new OutputService(on.database, new SafeWriter(on.database, stateFiles, on.events, on.clock));
        this.files = new IndexedFileStore(on.database, on.events, on.engine.agents());
    }

    /** Returns their routes. */
    List<Router.Routes> start(DashboardSessions sessions, int port) throws IOException {
        Mirroring mirroring = mirrors();
        SafeWriter writer = outputs.writer();
        var rules = new RulesFeature(
                on.engine, on.places, on.database, on.watcher, on.events, on.clock, outputs, writer, writes);
        List<DriftResolver> producers = List.of(mirroring.drift, rules.driftResolver());
        Tagging tagging = paths(mirroring);
        RootService roots = index(tagging.paths);
        var lint = new LintFeature(
                on.engine,
                on.places,
                on.config,
                on.events,
                roots,
                files,
                tagging.paths,
                outputs,
                writer,
                writes,
                producers,
                closeStack);
        var notes = new NotesFeature(
                on.places,
                on.config,
                on.engine.agents(),
                on.database,
                on.watcher,
                on.events,
                on.clock,
                roots,
                files,
                tagging.paths,
                outputs,
                writer,
                writes,
                mirroring.moves,
                closeStack);
        var sync = new SyncFeature(
                on.places, on.environment, on.config, on.database, on.events, on.clock, roots, notes, closeStack);
        moveListeners.addAll(
                List.of(mirroring.moves, rules.moveListener(), new OutputMoveListener(), notes.moveListener()));
        routes.addAll(List.of(
                rules,
                lint,
                notes,
                sync,
                new ContextFeature(on.engine, on.places, on.config, roots, files),
                new SplitFeature(on.engine, on.places, lint, mirroring.mirrors, outputs, writer, writes)));

        MirrorScheduler live = mirroring.mirrors.live();
        var log = new WriteLog(on.database, on.config, on.clock);
        var statusService = new StatusService(
                on.places,
                on.config,
                roots,
                files,
                mirroring.mirrors,
                rules,
                tagging.paths,
                tagging.reconciler,
                lint,
                notes,
                sync,
                on.clock.instant().truncatedTo(ChronoUnit.MILLIS));
        var settleService =
                new SettleService(on.config, roots, tagging.live, tagging.reconciler, live, rules, lint, notes, sync);
        var services = new ServiceInstaller(on.places, on.environment, outputs.writer(), writes);
        var undo = new UndoService(
                log, outputs.writer(), writes, ((Consumer<Path>) live::recheck).andThen(rules::recheck));
        routes.add(new DaemonRoutes(
                statusService,
                new AttentionList(statusService, producers, on.engine.agents()),
                settleService,
                new Doctor(statusService, on.database, on.watcher),
                on.config,
                services,
                port));
        routes.addAll(List.of(
                new OutputRoutes(producers, log, undo), new EventRoutes(on.events), new DashboardRoutes(sessions)));

        writes.run(outputs.writer()::recover);
        live.start();
        rules.start();
        tagging.live.start(tagging.reconciler);
        tagging.reconciler.start();
        notes.start();
        roots.start();
        lint.start();
        sync.start();
        LogPruner.start(log, writes);
        on.config.onChange(() -> {
            on.events.publish(Event.Type.CONFIG_CHANGED, on.places.config(), null);
            live.requestAll();
            roots.requestScans();
        });
        writes.every(Duration.ofSeconds(1), on.config::poll);
        scans.every(Duration.ofHours(1), () -> SetupBackup.renew(on.database));
        return routes;
    }

    private Mirroring mirrors() {
        var store = new MirrorStore(on.database, on.events);
        var validator = new MirrorPathValidator(stateFiles);
        var copier = new MirrorCopier(
                store, outputs, validator, new SaveDetector(on.watcher, on.clock), on.config, on.clock);
        var live = new MirrorScheduler(copier, on.watcher, writes);
        var mirrors = new MirrorService(store, live, validator, outputs, writes, on.config);
        routes.add(new MirrorRoutes(mirrors));
        return new Mirroring(
                mirrors,
                new MirrorMoveListener(store, live),
                new MirrorDriftResolver(store, live, outputs, stateFiles, writes));
    }

    private Tagging paths(Mirroring mirroring) throws IOException {
        TimedPathProbe probe = closeStack.own(new TimedPathProbe());
        Worker upkeep = closeStack.worker("paths");
        var store = new PathStore(on.database, writes, on.events, on.clock);
        var paths = new PathQueries(store, probe);
        var reconciler = new TagMirrorReconciler(mirroring.mirrors, paths);
        var moveTracker = new MoveTracker(store, paths, stateFiles, upkeep, moveListeners);
        ShellFiles shellFiles = closeStack.own(new ShellFiles(on.places, store, upkeep));
        Visits visits = closeStack.own(new Visits(on.places, paths, shellFiles, on.watcher, upkeep));
        var trash = new PathTrash(store, paths);
        afterScan.add(moveTracker::onIndexChanged);
        // First, or "trash" would be taken for a path's id.
        routes.add(new PathTransferRoutes(
                trash,
                new PathImporter(paths, on.places, stateFiles),
                new PathExporter(paths, outputs.writer(), writes)));
        routes.add(new PathRoutes(
                paths,
                new PathService(store, paths, stateFiles, on.config),
                moveTracker,
                visits,
                new GitStatuses(paths)));
        routes.add(new TagMirrorRoutes(new TagMirrorService(mirroring.mirrors, reconciler)));
        return new Tagging(paths, new PathMaintenance(moveTracker, visits, shellFiles, trash), reconciler);
    }

    private RootService index(PathQueries paths) {
        var roots = new RootService(new Surroundings(
                new RootStore(on.database),
                files,
                on.watcher,
                scans,
                on.config,
                stateFiles,
                on.engine.agents(),
                on.events,
                on.clock,
                afterScan));
        routes.add(new IndexRoutes(roots, files, paths));
        return roots;
    }
}
