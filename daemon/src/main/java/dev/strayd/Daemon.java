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
import dev.strayd.api.Server;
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
import dev.strayd.spec.Version;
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
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Wires the parts by constructor, starts them, and stops them in the reverse order. */
public final class Daemon implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);
    private static final int EVENTS_KEPT = 4096;

    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private final Server server;

    /** @param newWatcher called on another thread, since loading native code is worth overlapping with the database's */
    Daemon(StateFolder state, Map<String, String> environment, Clock clock, Supplier<Watcher> newWatcher)
            throws IOException {
        try {
            Places places = Places.from(environment);
            var config = new ConfigFile(places.config());
            ServerSocketChannel tcp = own(Port.bind(environment, config.get(), places.state()));
            int port = tcp.socket().getLocalPort();
            CompletableFuture<Watcher> loading = CompletableFuture.supplyAsync(newWatcher);
            own(() -> loading.join().close());
            Database database = own(Recovery.open(places, clock));
            own(() -> Spare.renew(database));
            Watcher watcher = loading.join();
            var ownFiles = OwnFiles.of(places);
            var events = new Events(clock, EVENTS_KEPT);
            Worker writes = own(new Worker("writes"));
            Worker scans = own(new Worker("index"));

            var writer = new Writer(database, ownFiles, events, clock);
            var outputs = new Outputs(database, writer);
            var log = new WriteLog(database, config, clock);

            var mirrorStore = new MirrorStore(database, events);
            var endpoints = new Endpoints(ownFiles);
            var copier = new Copier(mirrorStore, outputs, endpoints, new SaveGate(watcher, clock), config, clock);
            var live = new LiveSync(copier, watcher, writes);
            var mirrors = new Mirrors(mirrorStore, live, endpoints, outputs, writes, config);

            var rulesStore = new RulesStore(database);
            var planner = new Planner(rulesStore, outputs, places);
            var applier = new Applier(rulesStore, outputs);
            var liveRules = new LiveRules(new LiveRules.Tools(planner, applier, watcher, writes, events, clock));

            Probe probe = own(new Probe());
            Worker upkeep = own(new Worker("paths"));
            var pathStore = new PathStore(database, writes, events, clock);
            var catalogue = new Catalogue(pathStore, probe);
            var membership = new Membership(mirrors, catalogue);
            var versions = new Versions(database, config, clock);
            var mover = new Mover(
                    pathStore,
                    catalogue,
                    ownFiles,
                    upkeep,
                    List.of(
                            new MirrorMoves(mirrorStore, live),
                            new RulesMoves(rulesStore, liveRules),
                            new OutputMoves(),
                            versions));
            ShellFiles shellFiles = own(new ShellFiles(places, pathStore, upkeep));
            Visits visits = own(new Visits(places, catalogue, shellFiles, watcher, upkeep));
            var livePaths = new LivePaths(mover, visits, shellFiles, new Trash(pathStore, catalogue));

            var files = new FileStore(database, events);
            var sightings = new CopyOnWriteArrayList<Consumer<Sighting>>(List.of(mover::heard));
            var roots = new Roots(new Surroundings(
                    new RootStore(database),
                    files,
                    watcher,
                    scans,
                    config,
                    ownFiles,
                    events,
                    clock,
                    sighting -> sightings.forEach(listener -> listener.accept(sighting))));

            var contexts = new Contexts(files, roots, places, ownFiles);
            var linter = new Linter(outputs, ownFiles);
            var lint = new Lint(linter, contexts, catalogue, config, writes);
            var liveLint = new LiveLint(linter, contexts, own(new Worker("lint")), events);
            sightings.add(liveLint::heard);

            TextIndex texts = own(new TextIndex(places.searchIndex()));
            var noteStore = new NoteStore(database, events, clock);
            var tomls = new Strayfiles(database, places);
            var identity = new Identity(noteStore, versions, tomls, new Troubles(database), roots);
            Library library = own(new Library(
                    new Library.Shelves(identity, new References(tomls, places), files, texts, outputs, config, writes),
                    watcher,
                    new Worker("notes")));
            var notes = new Notes(
                    library, new NoteList(noteStore, tomls, texts, catalogue), new MirrorMoves(mirrorStore, live));
            sightings.add(library::heard);

            var programs = new Programs(places, environment);
            var syncStore = new SyncStore(database);
            var replicas = new Replicas(notes, new NoteTrash(notes));
            var commits = new AutoCommits(database, notes.list(), programs, own(new Worker("commits")));
            Runnable caughtUp = () -> {
                roots.settle();
                library.settle();
            };
            var syncer = new Syncer(
                    new Syncer.Tools(syncStore, replicas, programs, caughtUp, places, config, events, clock),
                    commits,
                    own(new Worker("sync")));
            var conflicts = new Conflicts(syncer, syncStore, replicas, new ConflictCopies(notes));
            own(programs);
            noteStore.onChange(syncer::changed);
            noteStore.onChange(commits::changed);
            noteStore.onRemoval(syncer::removing);

            var overview = new Overview(
                    places,
                    config,
                    roots,
                    files,
                    mirrors,
                    liveRules,
                    catalogue,
                    membership,
                    liveLint,
                    library,
                    syncer,
                    conflicts,
                    clock.instant().truncatedTo(ChronoUnit.MILLIS));

            writes.run(writer::recover);
            live.start();
            liveRules.start();
            livePaths.start(membership);
            membership.start();
            library.start();
            roots.start();
            liveLint.start();
            syncer.start();
            upkeep.every(Duration.ofHours(1), () -> Spare.renew(database));
            Pruner.start(log, writes);
            config.onChange(() -> {
                events.publish(Event.Type.CONFIG_CHANGED, places.config(), null);
                live.requestAll();
                roots.requestScans();
            });
            writes.every(Duration.ofSeconds(1), config::poll);

            List<Producer> producers = List.of(
                    new MirrorDrift(mirrorStore, live, outputs, ownFiles, writes),
                    new RulesDrift(planner, applier, liveRules, writes));
            var sessions = new Sessions(database, clock, port);
            List<Router.Routes> routes = List.of(
                    new DashboardRoutes(sessions),
                    new DaemonRoutes(
                            overview,
                            new Triage(overview, producers),
                            new Barrier(
                                    config, roots, livePaths, membership, live, liveRules, liveLint, library, commits),
                            new Doctor(overview, database, watcher),
                            config,
                            new Services(places, environment, writer, writes),
                            port),
                    new IndexRoutes(roots, files, catalogue),
                    new PathTransferRoutes(
                            livePaths.trash(),
                            new Imports(catalogue, places, ownFiles),
                            new Exports(catalogue, writer, writes)),
                    new PathRoutes(
                            catalogue,
                            new Registry(pathStore, catalogue, ownFiles, config),
                            mover,
                            visits,
                            new GitStatuses(catalogue)),
                    new TagMirrorRoutes(new TagMirrors(mirrors, membership)),
                    new MirrorRoutes(mirrors),
                    new NoteRoutes(notes, replicas.trash(), new Groups(notes)),
                    new SyncRoutes(syncer, new Placing(syncer, syncStore, replicas), commits, conflicts),
                    new ContentRoutes(new Contents(notes), notes.list()),
                    new ContextRoutes(
                            contexts,
                            lint,
                            liveLint,
                            new Inspector(lint, producers),
                            new Splits(contexts, lint, mirrors, outputs, writes)),
                    new RulesRoutes(new Rules(planner, applier, liveRules, writes)),
                    new OutputRoutes(
                            producers,
                            log,
                            new Undo(
                                    log, writer, writes, ((Consumer<Path>) live::recheck).andThen(liveRules::recheck))),
                    new EventRoutes(events));
            String token = state.issueToken();
            // Before the socket opens, so that whoever gets an answer there finds the file too.
            state.announce(port);
            server = own(new Server(places, tcp, token, sessions, routes));
            own(events);
            LOG.info("strayd {} is listening on {} and 127.0.0.1:{}", Version.current(), places.socket(), port);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    public Server server() {
        return server;
    }

    @Override
    public void close() {
        while (!started.isEmpty()) {
            try {
                started.pop().close();
            } catch (Exception e) {
                LOG.warn("A part did not stop cleanly", e);
            }
        }
    }

    private <T extends AutoCloseable> T own(T part) {
        started.push(part);
        return part;
    }
}
