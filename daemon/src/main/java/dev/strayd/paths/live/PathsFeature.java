package dev.strayd.paths.live;

import dev.strayd.api.Feature;
import dev.strayd.api.Router;
import dev.strayd.concurrent.CloseStack;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.Settings;
import dev.strayd.disk.StateFiles;
import dev.strayd.disk.TimedPathProbe;
import dev.strayd.events.EventBuffer;
import dev.strayd.index.IndexChanges;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.paths.GitStatuses;
import dev.strayd.paths.MoveTracker;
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
import dev.strayd.spec.Places;
import dev.strayd.store.Database;
import dev.strayd.store.DirectoryMoves;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** Registered paths: their routes, and the background work that expires tags, follows moves and counts visits. */
public final class PathsFeature implements Feature {
    private final List<DirectoryMoves.MoveListener> moveListeners = new CopyOnWriteArrayList<>();
    private final Worker worker;
    private final PathStore store;
    private final PathQueries queries;
    private final MoveTracker moveTracker;
    private final ShellFiles shellFiles;
    private final Visits visits;
    private final PathTrash trash;
    private final List<Router.Routes> routes;

    public PathsFeature(
            Places places,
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
        this.moveTracker = new MoveTracker(store, queries, stateFiles, worker, moveListeners);
        this.shellFiles = closeStack.own(new ShellFiles(places, store, worker));
        this.visits = closeStack.own(new Visits(places, queries, shellFiles, watcher, worker));
        this.trash = new PathTrash(store, queries);
        store.addDependent(shellFiles);

        var importer = new PathImporter(queries, places, stateFiles);
        var exporter = new PathExporter(queries, stateFiles, writer, writes);
        var service = new PathService(store, queries, stateFiles, settings);
        // The transfer routes come first, or "trash" in /paths/trash would be taken for a path's id.
        this.routes = List.of(
                new PathTransferRoutes(trash, importer, exporter),
                new PathRoutes(queries, service, moveTracker, visits, new GitStatuses(queries)));
    }

    @Override
    public void declare(Router router) {
        routes.forEach(group -> group.declare(router));
    }

    @Override
    public void start() {
        store.start(List.of());
        visits.start();
        worker.every(Duration.ofHours(1), trash::purge);
    }

    /** Returns once every scan, visit and tag expiry so far has had its effect. */
    @Override
    public void settle(boolean readTexts) {
        moveTracker.settle();
        store.settle();
        visits.settle();
        shellFiles.settle();
    }

    public PathQueries queries() {
        return queries;
    }

    /** Looks for registered directories that have moved among the folders of a scan. Any thread may call this. */
    public void onIndexChanged(IndexChanges changes) {
        moveTracker.onIndexChanged(changes);
    }

    /** Adds listeners that update their own records, in the given order, when a registered directory moves. */
    public void followMoves(List<DirectoryMoves.MoveListener> listeners) {
        moveListeners.addAll(listeners);
    }

    /** Adds a listener for changes to paths and tags. Call this before {@link #start}, which notifies it once. */
    public void addDependent(PathStore.Dependent dependent) {
        store.addDependent(dependent);
    }
}
