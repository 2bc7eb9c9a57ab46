package dev.strayd;

import dev.strayd.api.ContentRoutes;
import dev.strayd.api.ContextRoutes;
import dev.strayd.api.DaemonRoutes;
import dev.strayd.api.DashboardRoutes;
import dev.strayd.api.EventRoutes;
import dev.strayd.api.IndexRoutes;
import dev.strayd.api.MirrorRoutes;
import dev.strayd.api.NoteRoutes;
import dev.strayd.api.OutputRoutes;
import dev.strayd.api.PathRoutes;
import dev.strayd.api.PathTransferRoutes;
import dev.strayd.api.Router;
import dev.strayd.api.RulesRoutes;
import dev.strayd.api.SyncRoutes;
import dev.strayd.api.TagMirrorRoutes;
import dev.strayd.config.ConfigFile;
import dev.strayd.context.Contexts;
import dev.strayd.dashboard.Sessions;
import dev.strayd.disk.OwnFiles;
import dev.strayd.disk.Probe;
import dev.strayd.events.Events;
import dev.strayd.events.Worker;
import dev.strayd.health.Barrier;
import dev.strayd.health.Doctor;
import dev.strayd.health.Overview;
import dev.strayd.health.Triage;
import dev.strayd.index.FileStore;
import dev.strayd.index.RootStore;
import dev.strayd.index.Roots;
import dev.strayd.index.Sighting;
import dev.strayd.index.Surroundings;
import dev.strayd.lint.Inspector;
import dev.strayd.lint.Lint;
import dev.strayd.lint.Linter;
import dev.strayd.lint.LiveLint;
import dev.strayd.mirrors.Copier;
import dev.strayd.mirrors.Endpoints;
import dev.strayd.mirrors.LiveSync;
import dev.strayd.mirrors.Membership;
import dev.strayd.mirrors.MirrorDrift;
import dev.strayd.mirrors.MirrorMoves;
import dev.strayd.mirrors.MirrorStore;
import dev.strayd.mirrors.Mirrors;
import dev.strayd.mirrors.TagMirrors;
import dev.strayd.notes.ConflictCopies;
import dev.strayd.notes.Contents;
import dev.strayd.notes.Groups;
import dev.strayd.notes.Identity;
import dev.strayd.notes.Library;
import dev.strayd.notes.NoteList;
import dev.strayd.notes.NoteStore;
import dev.strayd.notes.NoteTrash;
import dev.strayd.notes.Notes;
import dev.strayd.notes.References;
import dev.strayd.notes.Replicas;
import dev.strayd.notes.Strayfiles;
import dev.strayd.notes.Troubles;
import dev.strayd.notes.Versions;
import dev.strayd.outputs.OutputMoves;
import dev.strayd.outputs.Outputs;
import dev.strayd.outputs.Producer;
import dev.strayd.outputs.Pruner;
import dev.strayd.outputs.Undo;
import dev.strayd.outputs.WriteLog;
import dev.strayd.outputs.Writer;
import dev.strayd.paths.Catalogue;
import dev.strayd.paths.GitStatuses;
import dev.strayd.paths.LivePaths;
import dev.strayd.paths.Mover;
import dev.strayd.paths.PathStore;
import dev.strayd.paths.Registry;
import dev.strayd.paths.ShellFiles;
import dev.strayd.paths.Trash;
import dev.strayd.paths.Visits;
import dev.strayd.paths.transfer.Exports;
import dev.strayd.paths.transfer.Imports;
import dev.strayd.rules.Applier;
import dev.strayd.rules.LiveRules;
import dev.strayd.rules.Planner;
import dev.strayd.rules.Rules;
import dev.strayd.rules.RulesDrift;
import dev.strayd.rules.RulesMoves;
import dev.strayd.rules.RulesStore;
import dev.strayd.search.TextIndex;
import dev.strayd.service.Services;
import dev.strayd.spec.Event;
import dev.strayd.spec.Places;
import dev.strayd.split.Splits;
import dev.strayd.store.Database;
import dev.strayd.store.Spare;
import dev.strayd.sync.AutoCommits;
import dev.strayd.sync.Conflicts;
import dev.strayd.sync.Placing;
import dev.strayd.sync.Programs;
import dev.strayd.sync.SyncStore;
import dev.strayd.sync.Syncer;
import dev.strayd.watch.SaveGate;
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

/** Wires the features by constructor, each from those before it. A feature's method adds its routes, and returns what others need of it. */
final class Features {
    /** What they all stand on. */
    record Ground(
            Map<String, String> environment,
            Places places,
            ConfigFile config,
            Database database,
            Watcher watcher,
            Events events,
            Clock clock) {}

    private record Mirroring(Mirrors mirrors, MirrorMoves moves, Producer drift) {}

    private record Ruling(LiveRules live, RulesMoves moves, Producer drift) {}

    private record Tagging(Catalogue catalogue, LivePaths live, Membership membership) {}

    private record Syncing(Syncer syncer, AutoCommits commits, Conflicts conflicts) {}

    private final Ground on;
    private final Parts parts;
    private final OwnFiles ownFiles;
    private final Worker writes;
    private final Worker scans;
    private final Outputs outputs;
    private final FileStore files;
    private final Versions versions;
    private final List<Consumer<Sighting>> afterScan = new CopyOnWriteArrayList<>();
    private final List<Router.Routes> routes = new ArrayList<>();

    Features(Ground ground, Parts parts) {
        this.on = ground;
        this.parts = parts;
        this.ownFiles = OwnFiles.of(on.places);
        this.writes = parts.worker("writes");
        this.scans = parts.worker("index");
        this.outputs = new Outputs(on.database, new Writer(on.database, ownFiles, on.events, on.clock));
        this.files = new FileStore(on.database, on.events);
        this.versions = new Versions(on.database, on.config, on.clock);
    }

    /** Returns their routes. */
    List<Router.Routes> start(Sessions sessions, int port) throws IOException {
        Mirroring mirroring = mirrors();
        Ruling ruling = rules();
        List<Producer> producers = List.of(mirroring.drift, ruling.drift);
        Tagging tagging = paths(mirroring, ruling);
        Roots roots = index(tagging.catalogue);
        LiveLint lint = lint(roots, tagging.catalogue, mirroring.mirrors, producers);
        Notes notes = notes(roots, tagging.catalogue, mirroring.moves);
        Syncing syncing = sync(roots, notes);

        LiveSync live = mirroring.mirrors.live();
        var log = new WriteLog(on.database, on.config, on.clock);
        var overview = new Overview(
                on.places,
                on.config,
                roots,
                files,
                mirroring.mirrors,
                ruling.live,
                tagging.catalogue,
                tagging.membership,
                lint,
                notes.library(),
                syncing.syncer,
                syncing.conflicts,
                on.clock.instant().truncatedTo(ChronoUnit.MILLIS));
        var barrier = new Barrier(
                on.config,
                roots,
                tagging.live,
                tagging.membership,
                live,
                ruling.live,
                lint,
                notes.library(),
                syncing.commits);
        var services = new Services(on.places, on.environment, outputs.writer(), writes);
        var undo =
                new Undo(log, outputs.writer(), writes, ((Consumer<Path>) live::recheck).andThen(ruling.live::recheck));
        routes.add(new DaemonRoutes(
                overview,
                new Triage(overview, producers),
                barrier,
                new Doctor(overview, on.database, on.watcher),
                on.config,
                services,
                port));
        routes.addAll(List.of(
                new OutputRoutes(producers, log, undo), new EventRoutes(on.events), new DashboardRoutes(sessions)));

        writes.run(outputs.writer()::recover);
        live.start();
        ruling.live.start();
        tagging.live.start(tagging.membership);
        tagging.membership.start();
        notes.library().start();
        roots.start();
        lint.start();
        syncing.syncer.start();
        Pruner.start(log, writes);
        on.config.onChange(() -> {
            on.events.publish(Event.Type.CONFIG_CHANGED, on.places.config(), null);
            live.requestAll();
            roots.requestScans();
        });
        writes.every(Duration.ofSeconds(1), on.config::poll);
        scans.every(Duration.ofHours(1), () -> Spare.renew(on.database));
        return routes;
    }

    private Mirroring mirrors() {
        var store = new MirrorStore(on.database, on.events);
        var endpoints = new Endpoints(ownFiles);
        var copier = new Copier(store, outputs, endpoints, new SaveGate(on.watcher, on.clock), on.config, on.clock);
        var live = new LiveSync(copier, on.watcher, writes);
        var mirrors = new Mirrors(store, live, endpoints, outputs, writes, on.config);
        routes.add(new MirrorRoutes(mirrors));
        return new Mirroring(
                mirrors, new MirrorMoves(store, live), new MirrorDrift(store, live, outputs, ownFiles, writes));
    }

    private Ruling rules() {
        var store = new RulesStore(on.database);
        var planner = new Planner(store, outputs, on.places);
        var applier = new Applier(store, outputs);
        var live = new LiveRules(new LiveRules.Tools(planner, applier, on.watcher, writes, on.events, on.clock));
        routes.add(new RulesRoutes(new Rules(planner, applier, live, writes)));
        return new Ruling(live, new RulesMoves(store, live), new RulesDrift(planner, applier, live, writes));
    }

    private Tagging paths(Mirroring mirroring, Ruling ruling) throws IOException {
        Probe probe = parts.own(new Probe());
        Worker upkeep = parts.worker("paths");
        var store = new PathStore(on.database, writes, on.events, on.clock);
        var catalogue = new Catalogue(store, probe);
        var membership = new Membership(mirroring.mirrors, catalogue);
        var mover = new Mover(
                store,
                catalogue,
                ownFiles,
                upkeep,
                List.of(mirroring.moves, ruling.moves, new OutputMoves(), versions));
        ShellFiles shellFiles = parts.own(new ShellFiles(on.places, store, upkeep));
        Visits visits = parts.own(new Visits(on.places, catalogue, shellFiles, on.watcher, upkeep));
        var trash = new Trash(store, catalogue);
        afterScan.add(mover::heard);
        // First, or "trash" would be taken for a path's id.
        routes.add(new PathTransferRoutes(
                trash, new Imports(catalogue, on.places, ownFiles), new Exports(catalogue, outputs.writer(), writes)));
        routes.add(new PathRoutes(
                catalogue,
                new Registry(store, catalogue, ownFiles, on.config),
                mover,
                visits,
                new GitStatuses(catalogue)));
        routes.add(new TagMirrorRoutes(new TagMirrors(mirroring.mirrors, membership)));
        return new Tagging(catalogue, new LivePaths(mover, visits, shellFiles, trash), membership);
    }

    private Roots index(Catalogue paths) {
        Consumer<Sighting> tell = sighting -> afterScan.forEach(listener -> listener.accept(sighting));
        var roots = new Roots(new Surroundings(
                new RootStore(on.database), files, on.watcher, scans, on.config, ownFiles, on.events, on.clock, tell));
        routes.add(new IndexRoutes(roots, files, paths));
        return roots;
    }

    private LiveLint lint(Roots roots, Catalogue paths, Mirrors mirrors, List<Producer> producers) {
        var contexts = new Contexts(files, roots, on.places, ownFiles);
        var linter = new Linter(outputs, ownFiles);
        var lint = new Lint(linter, contexts, paths, on.config, writes);
        var live = new LiveLint(linter, contexts, parts.worker("lint"), on.events);
        afterScan.add(live::heard);
        routes.add(new ContextRoutes(
                contexts,
                lint,
                live,
                new Inspector(lint, producers),
                new Splits(contexts, lint, mirrors, outputs, writes)));
        return live;
    }

    private Notes notes(Roots roots, Catalogue paths, MirrorMoves mirrors) throws IOException {
        TextIndex texts = parts.own(new TextIndex(on.places.searchIndex()));
        var store = new NoteStore(on.database, on.events, on.clock);
        var tomls = new Strayfiles(on.database, on.places);
        var identity = new Identity(store, versions, tomls, new Troubles(on.database), roots);
        var shelves = new Library.Shelves(
                identity, new References(tomls, on.places), files, texts, outputs, on.config, writes);
        Library library = parts.own(new Library(shelves, on.watcher, new Worker("notes")));
        var notes = new Notes(library, new NoteList(store, tomls, texts, paths), mirrors);
        afterScan.add(library::heard);
        routes.add(new NoteRoutes(notes, new NoteTrash(notes), new Groups(notes)));
        routes.add(new ContentRoutes(new Contents(notes), notes.list()));
        return notes;
    }

    private Syncing sync(Roots roots, Notes notes) {
        var programs = new Programs(on.places, on.environment);
        var store = new SyncStore(on.database);
        var replicas = new Replicas(notes, new NoteTrash(notes));
        var commits = new AutoCommits(on.database, notes.list(), programs, parts.worker("commits"));
        Runnable caughtUp = () -> {
            roots.settle();
            notes.library().settle();
        };
        var tools = new Syncer.Tools(store, replicas, programs, caughtUp, on.places, on.config, on.events, on.clock);
        var syncer = new Syncer(tools, commits, parts.worker("sync"));
        var conflicts = new Conflicts(syncer, store, replicas, new ConflictCopies(notes));
        // Closed before the two workers, which may be waiting for a git.
        parts.own(programs);
        NoteStore stored = notes.list().store();
        stored.onChange(syncer::changed);
        stored.onChange(commits::changed);
        stored.onRemoval(syncer::removing);
        routes.add(new SyncRoutes(syncer, new Placing(syncer, store, replicas), commits, conflicts));
        return new Syncing(syncer, commits, conflicts);
    }
}
