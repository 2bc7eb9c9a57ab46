package dev.strayd.mirrors;

import dev.strayd.api.Feature;
import dev.strayd.api.Router;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.Settings;
import dev.strayd.disk.StateFiles;
import dev.strayd.events.EventBuffer;
import dev.strayd.outputs.DriftResolver;
import dev.strayd.outputs.OutputService;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.paths.PathQueries;
import dev.strayd.paths.PathStore;
import dev.strayd.reconcile.GitGuard;
import dev.strayd.reconcile.Reconciler;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.TagMirror;
import dev.strayd.spec.Warning;
import dev.strayd.store.Database;
import dev.strayd.store.DirectoryMoves;
import dev.strayd.watch.MountGuard;
import dev.strayd.watch.SaveDetector;
import java.time.Clock;
import java.util.List;
import java.util.function.Supplier;

/** Keeps each mirror's target a copy of its source, and owns {@code /mirrors} and {@code /tag-mirrors}. */
public final class MirrorsFeature implements Feature {
    private static final String DELETE = "delete_target";

    private final MirrorScheduler scheduler;
    private final MirrorService mirrors;
    private final TagMirrorReconciler tagCopies;
    private final TagMirrorService tagMirrors;
    private final DriftResolver driftResolver;
    private final DirectoryMoves.MoveListener moveListener;

    public MirrorsFeature(
            StateFiles stateFiles,
            Supplier<Settings> settings,
            Database database,
            Reconciler reconciler,
            SaveDetector saves,
            GitGuard gitGuard,
            MountGuard mounts,
            EventBuffer events,
            Clock clock,
            PathQueries paths,
            OutputService outputs,
            SafeWriter writer,
            Worker writes) {
        var store = new MirrorStore(database, events);
        var validator = new MirrorValidator(store, outputs, stateFiles, settings);

        var copier = new MirrorCopier(store, outputs, validator, saves, gitGuard, mounts, settings, clock);
        this.scheduler = new MirrorScheduler(store, copier, saves, reconciler, writes);
        this.mirrors = new MirrorService(store, scheduler, validator, writer, writes);
        this.tagCopies = new TagMirrorReconciler(store, scheduler, validator, paths, outputs, writer, writes);
        this.tagMirrors = new TagMirrorService(store, scheduler, validator, tagCopies, writes);
        this.driftResolver = new MirrorDriftResolver(store, scheduler, outputs, stateFiles, writer, writes);
        this.moveListener = new MirrorMoveListener(store, scheduler);
    }

    @Override
    public void declare(Router router) {
        router.list("/mirrors", request -> request.path("path").map(mirrors::of).orElseGet(mirrors::all), "path");
        router.post("/mirrors", request -> request.created(mirrors.add(request.body(Mirror.New.class))));
        router.post("/mirrors/batch", request -> request.created(mirrors.add(request.body(Mirror.Batch.class))));
        router.post("/mirrors/sync", request -> mirrors.syncAll());
        router.get("/mirrors/{id}", request -> mirrors.get(request.id()));
        router.patch("/mirrors/{id}", request -> mirrors.change(request.id(), request.body(Mirror.Patch.class)));
        router.delete("/mirrors/{id}", request -> mirrors.remove(request.id(), request.flag(DELETE)), DELETE);
        router.post("/mirrors/{id}/sync", request -> mirrors.sync(request.id()));

        router.list("/tag-mirrors", request -> tagMirrors.list(request.path("source")), "source");
        router.post("/tag-mirrors", request -> request.created(tagMirrors.add(request.body(TagMirror.New.class))));
        router.get("/tag-mirrors/{id}", request -> tagMirrors.get(request.id()));
        router.patch("/tag-mirrors/{id}", request -> tagMirrors.change(request.id(), request.body(Mirror.Patch.class)));
        router.delete("/tag-mirrors/{id}", request -> tagMirrors.remove(request.id(), request.flag(DELETE)), DELETE);
        router.post("/tag-mirrors/{id}/sync", request -> tagMirrors.sync(request.id()));
    }

    @Override
    public void start() {
        scheduler.start();
        tagCopies.start();
    }

    @Override
    public void settle(boolean readTexts) {
        tagCopies.settle();
    }

    @Override
    public List<Warning> warnings() {
        return tagCopies.warnings();
    }

    /** Schedules a check of every enabled mirror. Call this after the settings have changed. */
    public void requestAll() {
        scheduler.requestAll();
    }

    public MirrorService service() {
        return mirrors;
    }

    public DriftResolver driftResolver() {
        return driftResolver;
    }

    public DirectoryMoves.MoveListener moveListener() {
        return moveListener;
    }

    public PathStore.PathListener tagListener() {
        return tagCopies;
    }
}
