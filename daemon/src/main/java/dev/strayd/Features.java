package dev.strayd;

import static java.time.temporal.ChronoUnit.MILLIS;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.api.Feature;
import dev.strayd.concurrent.CloseStack;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.ConfigFile;
import dev.strayd.context.live.ContextFeature;
import dev.strayd.disk.StateFiles;
import dev.strayd.disk.TimedPathProbe;
import dev.strayd.engine.Engine;
import dev.strayd.events.EventBuffer;
import dev.strayd.git.GitQueries;
import dev.strayd.health.HealthFeature;
import dev.strayd.index.IndexFeature;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.index.RootService;
import dev.strayd.lint.live.LintFeature;
import dev.strayd.mirrors.MirrorsFeature;
import dev.strayd.notes.NotesFeature;
import dev.strayd.outputs.CommandTracker;
import dev.strayd.outputs.DriftFeature;
import dev.strayd.outputs.DriftResolver;
import dev.strayd.outputs.OutputService;
import dev.strayd.outputs.OutputsFeature;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.paths.PathQueries;
import dev.strayd.paths.live.PathsFeature;
import dev.strayd.reconcile.GitActivity;
import dev.strayd.reconcile.GitGuard;
import dev.strayd.reconcile.Reconciler;
import dev.strayd.rules.live.RulesFeature;
import dev.strayd.service.ServiceFeature;
import dev.strayd.spec.Event;
import dev.strayd.spec.Places;
import dev.strayd.split.SplitFeature;
import dev.strayd.store.Database;
import dev.strayd.store.SetupBackup;
import dev.strayd.sync.SyncFeature;
import dev.strayd.watch.MountGuard;
import dev.strayd.watch.SaveDetector;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Builds the features, each from those before it, and decides the order in which they start and settle. */
final class Features {
    private Features() {}

    /** Builds, starts and returns all features. Their threads and open files are handed to {@code closeStack}. */
    static List<Feature> start(
            Engine engine,
            Map<String, String> environment,
            ConfigFile config,
            Database database,
            Watcher watcher,
            EventBuffer events,
            Clock clock,
            int port,
            CloseStack closeStack)
            throws IOException {
        Places places = Places.from(environment);
        StateFiles stateFiles = StateFiles.of(places);
        AgentRegistry agents = engine.agents();
        Worker writes = closeStack.worker("writes");
        Worker scans = closeStack.worker("index");
        Worker planner = closeStack.worker("rules");
        var git = new GitQueries(places, environment);
        var commands = new CommandTracker(writes::taskNumber);
        var writer = new SafeWriter(database, stateFiles, events, clock, commands);
        var outputs = new OutputService(database, writer, commands);
        var saves = new SaveDetector(watcher, clock);
        var mounts = new MountGuard(closeStack.own(new TimedPathProbe()));
        var gitActivity = new GitActivity(watcher, Clock.systemUTC());
        var gitGuard = new GitGuard(git, gitActivity, outputs, database);
        var reconciler = new Reconciler(saves, gitActivity, watcher, mounts, commands, writes, planner);
        writer.addListener(reconciler::written);
        var files = new IndexedFileStore(database, events, agents);

        var pathsFeature =
                new PathsFeature(places, git, config, database, watcher, events, clock, writer, writes, closeStack);
        PathQueries paths = pathsFeature.queries();
        var mirrors = new MirrorsFeature(
                stateFiles,
                config,
                database,
                reconciler,
                saves,
                gitGuard,
                mounts,
                events,
                clock,
                paths,
                outputs,
                writer,
                writes);
        var log = new OutputsFeature(config, database, clock, writer, commands, writes, reconciler::recheck);
        var rules = new RulesFeature(
                engine,
                places,
                database,
                reconciler,
                saves,
                gitGuard,
                watcher,
                mounts,
                events,
                outputs,
                log,
                writer,
                writes);
        List<DriftResolver> resolvers = List.of(mirrors.driftResolver(), rules.driftResolver());
        var index =
                new IndexFeature(places, config, agents, database, watcher, events, clock, files, paths::tagged, scans);
        RootService roots = index.roots();
        roots.onChange(pathsFeature::onIndexChanged);
        var lint = new LintFeature(
                engine,
                places,
                git,
                config,
                events,
                roots,
                files,
                paths,
                outputs,
                writer,
                writes,
                resolvers,
                closeStack);
        var notes = new NotesFeature(
                places,
                config,
                agents,
                git,
                database,
                watcher,
                events,
                clock,
                roots,
                files,
                paths,
                outputs,
                writer,
                writes,
                () -> reconciler.settle(false),
                mirrors.moveListener(),
                closeStack);
        var sync = new SyncFeature(places, environment, git, config, database, events, clock, roots, notes, closeStack);
        var context = new ContextFeature(engine, places, git, roots, files);
        var split = new SplitFeature(engine, places, git, lint, mirrors.service(), outputs, writer, writes);
        var drift = new DriftFeature(resolvers);
        var service = new ServiceFeature(places, environment, writer, writes);
        pathsFeature.addDependent(mirrors.tagListener());
        // Mirrors and rules ask which outputs a move displaces, so the outputs' own rows move after theirs.
        pathsFeature.followMoves(List.of(mirrors.moveListener(), rules.moveListener(), log, notes.moveListener()));

        // Tags decide which mirrors there are, and the index must see what the reconciler wrote.
        List<Feature> settleOrder = List.of(pathsFeature, mirrors, rules, reconciler, index, notes, sync, lint);
        Instant startedAt = clock.instant().truncatedTo(MILLIS);
        var health = new HealthFeature(
                places,
                config,
                agents,
                database,
                watcher,
                roots,
                files,
                paths,
                mirrors.service(),
                rules,
                lint,
                notes,
                sync,
                resolvers,
                settleOrder,
                List.of(writes, planner),
                port,
                startedAt);
        List<Feature> features = List.of(
                mirrors,
                rules,
                reconciler,
                pathsFeature,
                notes,
                index,
                lint,
                sync,
                log,
                drift,
                context,
                split,
                service,
                health);

        writes.run(writer::recover);
        features.forEach(Feature::start);
        config.onChange(() -> {
            events.publish(Event.Type.CONFIG_CHANGED, places.config(), null);
            mirrors.requestAll();
            roots.requestScans();
        });
        writes.every(Duration.ofSeconds(1), config::poll);
        scans.every(Duration.ofHours(1), () -> SetupBackup.renew(database));
        // Git's processes are owned last and so stop first, since any worker may be waiting for one.
        closeStack.own(git);
        return features;
    }
}
