package dev.strayd.rules.live;

import dev.strayd.concurrent.Worker;
import dev.strayd.spec.WatchedRules;
import dev.strayd.watch.SaveDetector;
import dev.strayd.watch.Watcher;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;

/** Holds the projects whose rules the daemon keeps applied, and decides when each is brought up to date. */
final class RulesScheduler {
    /** How often watched files are polled. Mirrors poll more often, but a project has dozens of files. */
    private static final Duration POLL = Duration.ofSeconds(5);

    private static final Duration TIMEOUT = Duration.ofSeconds(3);

    private final RulesStore store;
    private final Watcher watcher;
    private final Worker writes;
    private final Function<RulesStore.ProjectRow, WatchedProject> newProject;
    private final Map<Path, WatchedProject> projects = new ConcurrentSkipListMap<>();

    RulesScheduler(
            RulesStore store,
            Watcher watcher,
            Worker writes,
            Function<RulesStore.ProjectRow, WatchedProject> newProject) {
        this.store = store;
        this.watcher = watcher;
        this.writes = writes;
        this.newProject = newProject;
    }

    /** Opens the watched projects, and applies whatever changed while the daemon was stopped. */
    void start() {
        writes.run(() -> store.watched().forEach(project -> open(project).request(Duration.ZERO)));
        writes.every(POLL, () -> projects.values().forEach(WatchedProject::poll));
    }

    List<WatchedRules> list() {
        return projects.values().stream().map(WatchedProject::describe).toList();
    }

    /** Returns once every finished save so far has reached the generated files. */
    void settle() {
        List<WatchedProject> pending = writes.call(() -> {
            boolean sawEveryEvent = watcher.flush();
            return projects.values().stream()
                    .filter(project -> project.poll() || !sawEveryEvent)
                    .toList();
        });
        pending.forEach(project -> catchUp(() -> writes.call(project::run)));
    }

    /** Brings up to date each watched project that contains the file. */
    void recheck(Path file) {
        projects.forEach((path, project) -> {
            if (file.startsWith(path)) {
                catchUp(project::run);
            }
        });
    }

    WatchedProject open(RulesStore.ProjectRow project) {
        close(project.path());
        var watched = newProject.apply(project);
        projects.put(project.path(), watched);
        return watched;
    }

    Optional<WatchedRules> close(Path path) {
        writes.requireCurrent();
        Optional<WatchedProject> closing = Optional.ofNullable(projects.remove(path));
        closing.ifPresent(WatchedProject::close);
        return closing.map(WatchedProject::describe);
    }

    private static void catchUp(Supplier<Optional<SaveDetector.SaveWait>> run) {
        Optional<SaveDetector.SaveWait> wait = run.get();
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        while (wait.isPresent() && !wait.get().open() && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(wait.get().delay().toNanos());
            wait = run.get();
        }
    }
}
