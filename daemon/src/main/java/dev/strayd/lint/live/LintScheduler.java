package dev.strayd.lint.live;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.concurrent.Debouncer;
import dev.strayd.concurrent.Worker;
import dev.strayd.context.LaunchFactory;
import dev.strayd.disk.RealPaths;
import dev.strayd.events.EventBuffer;
import dev.strayd.git.WorkTree;
import dev.strayd.index.IndexChanges;
import dev.strayd.lint.ComplexityCheck;
import dev.strayd.lint.LintConfig;
import dev.strayd.lint.Linter;
import dev.strayd.lint.SharedFindings;
import dev.strayd.lint.SharedFindings.ProjectFinding;
import dev.strayd.spec.Event;
import dev.strayd.spec.Finding;
import dev.strayd.spec.Warning;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the findings of every project under the roots current. A change re-lints only its own project. */
final class LintScheduler {
    private static final Logger LOG = LoggerFactory.getLogger(LintScheduler.class);
    private static final Duration AFTER_EDIT = Duration.ofMillis(50);
    /** The delay after a change to any other file, which can make a path stale. Builds change thousands at once. */
    private static final Duration AFTER_OTHER_CHANGE = Duration.ofSeconds(5);
    /** How often every project is linted again, to catch changes that no scan sees, such as in the user's settings. */
    private static final Duration SWEEP = Duration.ofHours(1);

    private static final int SHOWN_FIRST = 5;
    /** How many projects a settle lints at most, since after a first scan hundreds may be waiting. */
    private static final int SETTLED_AT_ONCE = 10;

    private final Linter linter;
    private final LaunchFactory launches;
    private final IndexedProjects projects;
    private final Worker worker;
    private final EventBuffer events;
    private final Debouncer<Path> debouncer;
    private final NavigableSet<Path> queue = new ConcurrentSkipListSet<>();
    private final Map<Path, List<ProjectFinding>> byProject = new ConcurrentHashMap<>();

    LintScheduler(Linter linter, LaunchFactory launches, IndexedProjects projects, Worker worker, EventBuffer events) {
        this.linter = linter;
        this.launches = launches;
        this.projects = projects;
        this.worker = worker;
        this.events = events;
        this.debouncer = new Debouncer<>(worker, this::enqueue);
    }

    void start() {
        worker.later(Duration.ZERO, this::sweep);
        worker.every(SWEEP, this::sweep);
    }

    /** Queues the projects that a scan has found changed. It may be called on any thread. */
    void onIndexChanged(IndexChanges changes) {
        changes.editedProjects().forEach(project -> debouncer.request(project, AFTER_EDIT));
        // A linked work tree is checked for the files that the main one has.
        changes.editedProjects().stream()
                .flatMap(project -> WorkTree.at(project).stream())
                .filter(tree -> !tree.isLinked())
                .flatMap(tree -> tree.linked().stream())
                .map(WorkTree::top)
                .filter(projects::covers)
                .forEach(linked -> debouncer.request(linked, AFTER_OTHER_CHANGE));
        changes.touchedProjects().forEach(project -> debouncer.request(project, AFTER_OTHER_CHANGE));
    }

    /** Lints the waiting projects, up to {@link #SETTLED_AT_ONCE} of them, and returns when that is done. */
    void settle() {
        worker.run(() -> {
            debouncer.keys().forEach(this::enqueue);
            queue.stream().limit(SETTLED_AT_ONCE).toList().forEach(this::lintQueued);
        });
    }

    /** Returns the current findings in or below a folder, the most severe first. */
    List<Finding> list(Path under) {
        Path real = RealPaths.ofDirectory(under);
        return SharedFindings.list(current()
                .filter(found -> found.finding().path().startsWith(real)
                        || found.project().startsWith(real))
                .toList());
    }

    /** Returns the current findings by project, in order of path. One that work trees share is under one of them. */
    Map<Path, List<Finding>> byProject() {
        var grouped = new TreeMap<Path, List<Finding>>();
        SharedFindings.once(current().toList())
                .forEach(found -> grouped.computeIfAbsent(found.project(), unused -> new ArrayList<>())
                        .add(found.finding()));
        return grouped;
    }

    private Stream<ProjectFinding> current() {
        return byProject.entrySet().stream()
                .filter(project -> projects.covers(project.getKey()))
                .flatMap(project -> project.getValue().stream());
    }

    /** Names the files that could be checked only in part. */
    List<Warning> warnings() {
        return byProject().values().stream()
                .flatMap(List::stream)
                .filter(finding -> finding.rule().equals(ComplexityCheck.TOO_COMPLEX.id()))
                .map(finding -> new Warning(Warning.Kind.SLOW, finding.path(), finding.message()))
                .toList();
    }

    List<Finding.Tally> tallies() {
        return byProject().entrySet().stream()
                .map(project -> new Finding.Tally(
                        project.getKey(),
                        count(project.getValue(), Finding.Severity.ERROR),
                        count(project.getValue(), Finding.Severity.WARNING),
                        count(project.getValue(), Finding.Severity.INFO)))
                .toList();
    }

    /** Counts the findings and picks a few to show, each of a different rule, as five alike would say less. */
    Finding.Summary summary(Path under) {
        List<Finding> all = list(under);

        var rules = new HashSet<String>();
        return new Finding.Summary(
                count(all, Finding.Severity.ERROR),
                count(all, Finding.Severity.WARNING),
                count(all, Finding.Severity.INFO),
                all.stream()
                        .filter(finding -> finding.severity() != Finding.Severity.INFO && rules.add(finding.rule()))
                        .limit(SHOWN_FIRST)
                        .toList(),
                queue.size());
    }

    private static int count(List<Finding> findings, Finding.Severity severity) {
        return (int) findings.stream()
                .filter(finding -> finding.severity() == severity)
                .count();
    }

    private void sweep() {
        Stream.concat(byProject.keySet().stream(), projects.withInstructions())
                .forEach(project -> debouncer.request(project, Duration.ZERO));
    }

    private void enqueue(Path project) {
        debouncer.cancel(project);
        if (queue.add(project) && queue.size() == 1) {
            worker.later(Duration.ZERO, this::lintNext);
        }
    }

    /** Lints one queued project and schedules the next, so that a settle can run in between. */
    private void lintNext() {
        queue.stream().findFirst().ifPresent(this::lintQueued);
        if (!queue.isEmpty()) {
            worker.later(Duration.ZERO, this::lintNext);
        }
    }

    private void lintQueued(Path project) {
        try {
            if (!projects.isHung(project)) {
                refresh(project);
            }
        } finally {
            queue.remove(project);
        }
    }

    private void refresh(Path project) {
        List<Path> indexed = projects.indexedIn(project);
        List<ProjectFinding> found = List.of();
        try {
            if (indexed.stream().anyMatch(linter::isForAgents)
                    || WorkTree.at(project).filter(WorkTree::isLinked).isPresent()) {
                found = SharedFindings.of(
                        linter.lintProject(launches.launchIn(project, List.of()), indexed, LintConfig.NONE, Map.of()));
            }
        } catch (RuntimeException e) {
            LOG.warn("Could not lint {}", project, e);
        }
        List<ProjectFinding> before = found.isEmpty() ? byProject.remove(project) : byProject.put(project, found);
        if (!found.equals(requireNonNullElse(before, List.of()))) {
            events.publish(Event.Type.FINDINGS_CHANGED, project, Integer.toString(found.size()));
        }
    }
}
