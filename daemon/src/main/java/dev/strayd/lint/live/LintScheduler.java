package dev.strayd.lint.live;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.concurrent.Debouncer;
import dev.strayd.concurrent.Worker;
import dev.strayd.context.LaunchFactory;
import dev.strayd.disk.RealPaths;
import dev.strayd.events.EventBuffer;
import dev.strayd.index.IndexChanges;
import dev.strayd.lint.LintConfig;
import dev.strayd.lint.Linter;
import dev.strayd.lint.Violation;
import dev.strayd.spec.Event;
import dev.strayd.spec.Finding;
import java.nio.file.Path;
import java.time.Duration;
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

/**
 * Keeps the findings of every project under the roots current. A change costs a lintQueued at its own project, and at no
 * other.
 */
public final class LintScheduler {
    private static final Logger LOG = LoggerFactory.getLogger(LintScheduler.class);
    private static final Duration AFTER_EDIT = Duration.ofMillis(50);
    /** Any file can make a path or a script stale, but a build changes thousands. */
    private static final Duration AFTER_OTHER_CHANGE = Duration.ofSeconds(5);
    /** For what no scan sees, such as the user's own settings. */
    private static final Duration SWEEP = Duration.ofHours(1);

    private static final int SHOWN_FIRST = 5;
    /** After a first scan hundreds are waiting, and whoever waits for the index should not wait for all of those. */
    private static final int SETTLED_AT_ONCE = 10;

    private final Linter linter;
    private final LaunchFactory launches;
    private final IndexedProjects projects;
    private final Worker worker;
    private final EventBuffer events;
    private final Debouncer<Path> debouncer;
    private final NavigableSet<Path> queue = new ConcurrentSkipListSet<>();
    private final Map<Path, List<Finding>> byProject = new ConcurrentHashMap<>();

    public LintScheduler(
            Linter linter, LaunchFactory launches, IndexedProjects projects, Worker worker, EventBuffer events) {
        this.linter = linter;
        this.launches = launches;
        this.projects = projects;
        this.worker = worker;
        this.events = events;
        this.debouncer = new Debouncer<>(worker, this::enqueue);
    }

    public void start() {
        worker.later(Duration.ZERO, this::sweep);
        worker.every(SWEEP, this::sweep);
    }

    /** For any thread. */
    public void onIndexChanged(IndexChanges changes) {
        changes.editedProjects().forEach(project -> debouncer.request(project, AFTER_EDIT));
        changes.touchedProjects().forEach(project -> debouncer.request(project, AFTER_OTHER_CHANGE));
    }

    /**
     * Returns once the findings are those of the index as it is now, or if many projects have changed, those of the
     * first few.
     */
    public void settle() {
        worker.run(() -> {
            debouncer.keys().forEach(this::enqueue);
            queue.stream().limit(SETTLED_AT_ONCE).toList().forEach(this::lintQueued);
        });
    }

    /** The most pressing first. */
    public List<Finding> list(Path under) {
        Path real = RealPaths.ofDirectory(under);
        return byProject().entrySet().stream()
                .flatMap(project -> project.getValue().stream()
                        .filter(finding -> finding.path().startsWith(real)
                                || project.getKey().startsWith(real)))
                .sorted(Violation.PRESSING_FIRST)
                .toList();
    }

    /** By path, and only the projects that have any. */
    public Map<Path, List<Finding>> byProject() {
        var covered = new TreeMap<>(byProject);
        covered.keySet().removeIf(project -> !projects.covers(project));
        return covered;
    }

    public List<Finding.Tally> tallies() {
        return byProject().entrySet().stream()
                .map(project -> new Finding.Tally(
                        project.getKey(),
                        count(project.getValue(), Finding.Severity.ERROR),
                        count(project.getValue(), Finding.Severity.WARNING),
                        count(project.getValue(), Finding.Severity.INFO)))
                .toList();
    }

    /** Its first few are each of another rule, since five of one kind tell a newcomer less. */
    public Finding.Summary summary(Path under) {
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

    /** One in each turn of the worker, so that a caller can get in between. */
    private void lintNext() {
        queue.stream().findFirst().ifPresent(this::lintQueued);
        if (!queue.isEmpty()) {
            worker.later(Duration.ZERO, this::lintNext);
        }
    }

    private void lintQueued(Path project) {
        try {
            refresh(project);
        } finally {
            queue.remove(project);
        }
    }

    private void refresh(Path project) {
        List<Path> indexed = projects.indexedIn(project);
        List<Finding> found = List.of();
        try {
            if (indexed.stream().anyMatch(linter::isForAgents)) {
                found = linter.lintProject(launches.launchIn(project, List.of()), indexed, LintConfig.NONE, Map.of())
                        .findings();
            }
        } catch (RuntimeException | StackOverflowError e) {
            LOG.warn("Could not lint {}", project, e);
        }
        List<Finding> before = found.isEmpty() ? byProject.remove(project) : byProject.put(project, found);
        if (!found.equals(requireNonNullElse(before, List.of()))) {
            events.publish(Event.Type.FINDINGS_CHANGED, project, Integer.toString(found.size()));
        }
    }
}
