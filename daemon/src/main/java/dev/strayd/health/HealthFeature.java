package dev.strayd.health;

import static java.util.Objects.requireNonNull;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.api.ApiRequest;
import dev.strayd.api.Feature;
import dev.strayd.api.Router;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.ConfigFile;
import dev.strayd.config.SettingKey;
import dev.strayd.disk.RealPaths;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.index.RootService;
import dev.strayd.lint.live.LintFeature;
import dev.strayd.mirrors.MirrorService;
import dev.strayd.notes.NotesFeature;
import dev.strayd.outputs.DriftResolver;
import dev.strayd.paths.PathFilter;
import dev.strayd.paths.PathQueries;
import dev.strayd.rules.live.RulesFeature;
import dev.strayd.spec.Attention;
import dev.strayd.spec.Check;
import dev.strayd.spec.Health;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Places;
import dev.strayd.spec.Status;
import dev.strayd.spec.TaggedPath;
import dev.strayd.spec.Version;
import dev.strayd.spec.Warning;
import dev.strayd.store.Database;
import dev.strayd.store.DatabaseRepair;
import dev.strayd.store.Page;
import dev.strayd.sync.SyncFeature;
import dev.strayd.watch.Watcher;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Answers the requests about the daemon as a whole, which draw on all the other features. */
public final class HealthFeature implements Feature {
    private final Places places;
    private final ConfigFile config;
    private final AgentRegistry agents;
    private final Doctor doctor;
    private final RootService roots;
    private final IndexedFileStore files;
    private final PathQueries paths;
    private final MirrorService mirrors;
    private final RulesFeature rules;
    private final LintFeature lint;
    private final NotesFeature notes;
    private final SyncFeature sync;
    private final List<DriftResolver> resolvers;
    private final List<Feature> settleOrder;
    private final List<Worker> writers;
    private final int port;
    private final Instant startedAt;

    /** Creates the feature.
     *
     * @param settleOrder the features to settle and to ask for warnings, in order
     * @param writers the workers that outputs wait for, which are named in a warning when one task takes long
     */
    public HealthFeature(
            Places places,
            ConfigFile config,
            AgentRegistry agents,
            Database database,
            Watcher watcher,
            RootService roots,
            IndexedFileStore files,
            PathQueries paths,
            MirrorService mirrors,
            RulesFeature rules,
            LintFeature lint,
            NotesFeature notes,
            SyncFeature sync,
            List<DriftResolver> resolvers,
            List<Feature> settleOrder,
            List<Worker> writers,
            int port,
            Instant startedAt) {
        this.places = places;
        this.config = config;
        this.agents = agents;
        this.doctor = new Doctor(places, database, watcher);
        this.roots = roots;
        this.files = files;
        this.paths = paths;
        this.mirrors = mirrors;
        this.rules = rules;
        this.lint = lint;
        this.notes = notes;
        this.sync = sync;
        this.resolvers = resolvers;
        this.settleOrder = settleOrder;
        this.writers = writers;
        this.port = port;
        this.startedAt = startedAt;
    }

    @Override
    public void declare(Router router) {
        router.get("/health", request -> health());
        router.get("/status", request -> status());
        router.raw("/openapi.yaml", HealthFeature::sendContract);
        router.post("/settle", request -> settleAll(!request.flag("skip_texts")), "skip_texts");
        router.list("/attention", request -> attention());
        router.list("/warnings", request -> allWarnings());
        router.list("/doctor", request -> checks());
        router.get("/config", request -> config.describe());
        router.post("/config/reload", request -> {
            config.reloadIfChanged();
            return config.describe();
        });
    }

    private static void sendContract(ApiRequest request) {
        InputStream contract = requireNonNull(Health.class.getResourceAsStream("/openapi.yaml"));
        request.context().contentType("application/yaml").result(contract);
    }

    private static Health health() {
        return new Health("ok", Version.current(), ProcessHandle.current().pid());
    }

    /** Returns once every change made on disk before the call is indexed and its outputs are written. */
    private Health settleAll(boolean readTexts) {
        config.reloadIfChanged();
        // Scan first: only a scan shows that a registered directory has moved, and its outputs move with it.
        if (!paths.isEmpty()) {
            roots.settle();
        }
        settleOrder.forEach(feature -> feature.settle(readTexts));
        return health();
    }

    private Status status() {
        List<Mirror> all = mirrors.all();
        List<Mirror.State> states = all.stream().map(Mirror::state).toList();
        var counts = new Status.MirrorCounts(
                all.size(),
                Collections.frequency(states, Mirror.State.SYNCED),
                Collections.frequency(states, Mirror.State.DRIFTED),
                Collections.frequency(states, Mirror.State.DISABLED),
                config.get().get(SettingKey.AUTO_SYNC));
        return new Status(
                Version.current(),
                ProcessHandle.current().pid(),
                port,
                places.socket(),
                RealPaths.ofDirectory(places.home()),
                startedAt,
                roots.list(),
                files.totals(),
                counts,
                mirrors.outOfSync(),
                rules.watched(),
                lint.summary(),
                paths.count(),
                notes.count(),
                sync.status().state(),
                sync.conflicts().size(),
                allWarnings().size(),
                config.error().orElse(null),
                DatabaseRepair.damagedCopies(places.database()));
    }

    private List<Warning> allWarnings() {
        var warnings = new ArrayList<>(doctor.damageWarnings());
        config.warning().ifPresent(warnings::add);
        writers.forEach(worker -> worker.slowness(places.state()).ifPresent(warnings::add));
        settleOrder.forEach(feature -> warnings.addAll(feature.warnings()));
        return warnings;
    }

    private List<Attention> attention() {
        var list = new AttentionList();
        doctor.damageWarnings().forEach(list::addDamage);
        config.error().ifPresent(error -> list.addConfigError(places.config(), error));
        resolvers.forEach(resolver -> resolver.list().forEach(list::addDrift));
        sync.conflicts().forEach(list::addConflict);
        mirrors.outOfSync().forEach(list::addIfFailing);
        rules.watched().forEach(list::addIfFailing);
        list.addIfFailing(sync.status());
        roots.list().forEach(list::addIfPaused);
        lint.findingsByProject().forEach((project, findings) -> list.addFindings(project, findings, agents));
        return list.mostPressingFirst();
    }

    private List<Check> checks() {
        return List.of(
                Doctor.config(config.describe()),
                doctor.stateFolder(),
                doctor.databaseFile(),
                Doctor.locale(),
                doctor.watching(allWarnings(), roots.list()),
                Doctor.roots(roots.list()),
                Doctor.mirrors(mirrors.outOfSync(), mirrors.all().size()),
                Doctor.rules(rules.watched()),
                Doctor.paths(paths.list(PathFilter.ALL, TaggedPath.Order.PATH, Page.ALL)),
                Doctor.sync(sync.status()));
    }
}
