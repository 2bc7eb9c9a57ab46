package dev.strayd.rules.live;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.strayd.concurrent.Worker;
import dev.strayd.events.EventBuffer;
import dev.strayd.rules.live.RulesStore.ProjectRow;
import dev.strayd.rules.live.WatchStore.GrantRow;
import dev.strayd.rules.live.WatchStore.RepositoryFolder;
import dev.strayd.rules.live.WatchStore.TreeRow;
import dev.strayd.spec.Event;
import dev.strayd.spec.Names;
import dev.strayd.spec.RulesRequest;
import dev.strayd.spec.WatchedRules;
import dev.strayd.watch.MountGuard;
import dev.strayd.watch.Watcher;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides which watched projects have a job at present, as work trees come and go and repositories are replaced. */
final class WatchService {
    /** How often to look for changes that raise no event, such as a disk that has come back. */
    private static final Duration POLL_PERIOD = Duration.ofSeconds(5);

    private static final Logger LOG = LoggerFactory.getLogger(WatchService.class);

    private final RulesStore projects;
    private final WatchStore store;
    private final GrantService grants;
    private final RulesScheduler scheduler;
    private final MountGuard mounts;
    private final EventBuffer events;
    private final Worker writes;
    private final WorkTreeWatch treeWatch;

    /** The watched projects that have no job, and the reason for each. */
    private volatile List<WatchedRules> halted = List.of();

    private volatile Map<Path, TreeRow> trees = Map.of();

    WatchService(
            RulesStore projects,
            WatchStore store,
            GrantService grants,
            RulesScheduler scheduler,
            Watcher watcher,
            MountGuard mounts,
            EventBuffer events,
            Worker writes) {
        this.projects = projects;
        this.store = store;
        this.grants = grants;
        this.scheduler = scheduler;
        this.mounts = mounts;
        this.events = events;
        this.writes = writes;
        this.treeWatch = new WorkTreeWatch(watcher, mounts, writes, this::refresh);
    }

    /** Opens the watched projects, and applies whatever changed while the daemon was stopped. */
    void start() {
        writes.run(this::refresh);
        writes.every(POLL_PERIOD, this::refresh);
    }

    List<WatchedRules> list() {
        return Stream.concat(scheduler.list().stream(), halted.stream())
                .map(this::withRepository)
                .sorted(comparing(WatchedRules::project))
                .toList();
    }

    void watch(Path project, RulesRequest request) {
        grants.grant(project, request);
        refresh();
    }

    /** Ends the watch of the innermost project that holds a directory, and returns the project as it was. */
    Optional<WatchedRules> unwatchAround(Path directory) {
        refresh();
        Optional<WatchedRules> found = list().stream()
                .filter(rules -> directory.startsWith(rules.project()))
                .max(comparingInt(rules -> rules.project().getNameCount()));
        found.ifPresent(rules -> unwatch(rules.project()));
        return found;
    }

    /** Ends the watch of a project in every work tree, and returns whether there was one. */
    boolean unwatch(Path project) {
        boolean wasWatched =
                projects.project(project).filter(ProjectRow::watched).isPresent();
        grants.revoke(project);
        refresh();
        return wasWatched;
    }

    /** Gives a job to each project that may be written to, and to no other. */
    void refresh() {
        writes.requireCurrent();
        grants.update();
        Map<RepositoryFolder, GrantRow> granted = store.grants();
        trees = store.trees();
        var running = new HashMap<ProjectRow, RunGuard.WatchedPlace>();
        var nowHalted = new ArrayList<WatchedRules>();
        for (ProjectRow project : projects.watched()) {
            Optional<TreeRow> tree = Optional.ofNullable(trees.get(project.path()));
            var place = new RunGuard.WatchedPlace(project.path(), tree, tree.map(row -> granted.get(row.scope())));
            if (place.isCovered(mounts)) {
                running.put(project, place);
            } else {
                whyHalted(place).ifPresent(nowHalted::add);
            }
        }
        announce(nowHalted);
        scheduler.runOnly(running, this::refresh);
        treeWatch.follow(
                granted.keySet().stream().map(RepositoryFolder::repository).collect(toSet()));
    }

    /** Says why a project is not covered. Nothing is said of a linked tree that has gone, since that is what they are for. */
    private static Optional<WatchedRules> whyHalted(RunGuard.WatchedPlace place) {
        Path project = place.project();
        boolean exists = Files.isDirectory(project);
        if (place.tree().filter(TreeRow::isLinked).isPresent()
                && (!exists || place.grant().filter(GrantRow::stands).isPresent())) {
            return Optional.empty();
        } else if (!exists) {
            return Optional.of(WatchedRules.of(project, WatchedRules.State.ERROR, project + " is missing"));
        }
        String cause = GrantService.treeOf(project).isPresent()
                ? "the Git repository here is not the one that `rules watch` was run in"
                : "the Git repository that `rules watch` was run in is gone";
        return Optional.of(
                WatchedRules.of(
                        project,
                        WatchedRules.State.STOPPED,
                        cause
                                + ", so nothing is generated; run `strayctl rules watch` here again, or `strayctl rules unwatch`"));
    }

    private void announce(List<WatchedRules> nowHalted) {
        List<WatchedRules> before = halted;
        halted = List.copyOf(nowHalted);
        nowHalted.stream().filter(rules -> !before.contains(rules)).forEach(rules -> {
            LOG.info("The rules of {} are not applied: {}", rules.project(), rules.error());
            events.publish(Event.Type.RULES_CHANGED, rules.project(), Names.of(rules.state()));
        });
    }

    private WatchedRules withRepository(WatchedRules rules) {
        TreeRow tree = trees.get(rules.project());
        if (tree == null) {
            return rules;
        }
        Path shared = tree.scope().repository();
        return rules.in(shared.endsWith(".git") ? requireNonNull(shared.getParent()) : shared, tree.isLinked());
    }
}
