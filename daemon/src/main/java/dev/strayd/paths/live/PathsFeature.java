package dev.strayd.paths.live;

import dev.strayd.api.Feature;
import dev.strayd.api.Router;
import dev.strayd.concurrent.CloseStack;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.Settings;
import dev.strayd.disk.StateFiles;
import dev.strayd.disk.TimedPathProbe;
import dev.strayd.events.EventBuffer;
import dev.strayd.git.GitQueries;
import dev.strayd.index.IndexChanges;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.paths.MoveTracker;
import dev.strayd.paths.PathQueries;
import dev.strayd.paths.PathRoutes;
import dev.strayd.paths.PathService;
import dev.strayd.paths.PathStore;
import dev.strayd.paths.PathTrash;
import dev.strayd.paths.ShellFiles;
import dev.strayd.paths.VisitCounter;
import dev.strayd.paths.transfer.PathExporter;
import dev.strayd.paths.transfer.PathImporter;
import dev.strayd.spec.Places;
import dev.strayd.store.Database;
import dev.strayd.store.DirectoryMoves;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** Registered paths: their routes, and the background work that expires tags, follows moves and counts visits. */
public final class PathsFeature implements Feature {
    private final Worker worker;
    private final PathStore store;
    private final PathQueries queries;
    private final MoveTracker moves;
    private final ShellFiles shellFiles;
    private final VisitCounter visits;
    private final List<Router.Routes> routes;

    public PathsFeature(
            Places places,
            GitQueries git,
            Supplier<Settings> settings,
            Database database,
            Watcher watcher,
            EventBuffer events,
            Clock clock,
            SafeWriter writer,
            Worker writes,
            CloseStack closeStack)
            throws IOException {
        StateFiles stateFiles = StateFiles.of(places);
        TimedPathProbe probe = closeStack.own(new TimedPathProbe());
        this.worker = closeStack.worker("paths");
        this.store = new PathStore(database, writes, events, clock);
        this.queries = new PathQueries(store, probe);
        this.moves = new MoveTracker(store, queries, probe, stateFiles);
        this.shellFiles = closeStack.own(new ShellFiles(places, store, worker));
        this.visits = closeStack.own(new VisitCounter(places, store, queries, shellFiles, watcher, worker));
        store.addDependent(shellFiles);
        var service = new PathService(store, queries, stateFiles, settings, git);
        // PathRoutes comes last, or it would take "export" in /paths/export for a path's id.
        this.routes = List.of(
                new PathImporter(store, probe, places, stateFiles),
                new PathExporter(store, stateFiles, writer, writes),
                new PathRoutes(queries, service, new PathTrash(store, queries), moves, visits, git));
    }

    @Override
    public void declare(Router router) {
        routes.forEach(group -> group.declare(router));
    }

    @Override
    public void start() {
        store.start();
        visits.start();
        worker.every(Duration.ofHours(1), store::purgeTrash);
    }

    /** Returns once every scan, visit and tag expiry so far has had its effect. */
    @Override
    public void settle(boolean readTexts) {
        // The empty task queues behind the searches for moved directories that earlier scans have scheduled.
        worker.run(() -> {});
        store.settle();
        visits.settle();
        shellFiles.settle();
    }

    public PathQueries queries() {
        return queries;
    }

    /** Schedules a search for moved directories among the folders of a scan. Any thread may call this. */
    public void onIndexChanged(IndexChanges changes) {
        List<String> folders = changes.folders();
        worker.later(Duration.ZERO, () -> moves.detectMoves(folders));
    }

    /** Adds listeners that update their own records, in the given order, when a registered directory moves. */
    public void followMoves(List<DirectoryMoves.MoveListener> listeners) {
        moves.addListeners(listeners);
    }

    /** Adds a listener for changes to paths and tags. Call this before {@link #start}, which notifies it once. */
    public void addDependent(PathStore.PathListener dependent) {
        store.addDependent(dependent);
    }
}
