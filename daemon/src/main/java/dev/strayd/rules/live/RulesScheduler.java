package dev.strayd.rules.live;

import dev.strayd.concurrent.Worker;
import dev.strayd.events.EventBuffer;
import dev.strayd.rules.plan.RulesPlanner;
import dev.strayd.spec.WatchedRules;
import dev.strayd.watch.SaveDetector;
import dev.strayd.watch.Watcher;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** The projects whose rules the daemon keeps applied. */
public final class RulesScheduler {
    /** Longer than for mirrors, since a project has dozens of files to look at. */
    private static final Duration POLL = Duration.ofSeconds(5);

    private static final Duration TIMEOUT = Duration.ofSeconds(3);

    /** What each project's runs use. */
    public record Tools(
            RulesPlanner planner,
            RulesApplier applier,
            Watcher watcher,
            Worker writes,
            EventBuffer events,
            Clock clock) {}

    private final Tools tools;
    private final Map<Path, WatchedProject> projects = new ConcurrentSkipListMap<>();

    public RulesScheduler(Tools tools) {
        this.tools = tools;
    }

    /** Catches up with what happened while the daemon was stopped. */
    public void start() {
        tools.planner().store().watched().forEach(project -> open(project).request(Duration.ZERO));
        tools.writes().every(POLL, () -> projects.values().forEach(WatchedProject::poll));
    }

    public List<WatchedRules> list() {
        return projects.values().stream().map(WatchedProject::describe).toList();
    }

    /** Returns once every finished save so far has reached the generated files. */
    public void settle() {
        List<WatchedProject> pending = tools.writes().call(() -> {
            boolean heardAll = tools.watcher().flush();
            return projects.values().stream()
                    .filter(project -> project.poll() || !heardAll)
                    .toList();
        });
        pending.forEach(project -> catchUp(() -> tools.writes().call(project::run)));
    }

    /** Looks at the project that a file is part of. For the writes worker only. */
    public void recheck(Path file) {
        projects.forEach((path, project) -> {
            if (file.startsWith(path)) {
                catchUp(project::run);
            }
        });
    }

    /** For the writes worker only. */
    WatchedProject open(RulesStore.ProjectRow project) {
        close(project.path());
        var live = new WatchedProject(project, tools);
        projects.put(project.path(), live);
        return live;
    }

    /** For the writes worker only. */
    Optional<WatchedRules> close(Path path) {
        Optional<WatchedProject> closing = Optional.ofNullable(projects.remove(path));
        closing.ifPresent(WatchedProject::close);
        return closing.map(WatchedProject::describe);
    }

    private static void catchUp(Supplier<Optional<SaveDetector.Wait>> run) {
        Optional<SaveDetector.Wait> wait = run.get();
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        while (wait.isPresent() && !wait.get().open() && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(wait.get().delay().toNanos());
            wait = run.get();
        }
    }
}
