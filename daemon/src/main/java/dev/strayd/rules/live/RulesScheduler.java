package dev.strayd.rules.live;

import dev.strayd.concurrent.Worker;
import dev.strayd.reconcile.JobFiles;
import dev.strayd.reconcile.Reconciler;
import dev.strayd.rules.plan.RulesPlan;
import dev.strayd.spec.Warning;
import dev.strayd.spec.WatchedRules;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;

/** Gives the reconciler one job for each project whose rules the daemon keeps applied. */
final class RulesScheduler {
    private final RulesStore store;
    private final Reconciler reconciler;
    private final Worker writes;
    private final Function<RulesStore.ProjectRow, RulesJob> newJob;
    private final Map<Path, RulesJob> jobs = new ConcurrentSkipListMap<>();

    RulesScheduler(
            RulesStore store, Reconciler reconciler, Worker writes, Function<RulesStore.ProjectRow, RulesJob> newJob) {
        this.store = store;
        this.reconciler = reconciler;
        this.writes = writes;
        this.newJob = newJob;
    }

    /** Opens the watched projects, and applies whatever changed while the daemon was stopped. */
    void start() {
        writes.run(() -> store.watched().forEach(this::open));
    }

    List<WatchedRules> list() {
        return jobs.values().stream().map(RulesJob::describe).toList();
    }

    List<Warning> warnings() {
        return jobs.values().stream()
                .flatMap(job -> job.cycleWarning().stream())
                .toList();
    }

    /** Brings up to date each watched project that contains the file. */
    void recheck(Path file) {
        jobs.values().stream().filter(job -> file.startsWith(job.subject())).forEach(reconciler::catchUp);
    }

    /** Refuses a plan whose generated files would feed its own sources, through mirrors or other projects' rules. */
    void requireNoCycle(RulesPlan plan) {
        RuleDependencies.of(plan).requireNoCycle(reconciler.graphOf(job -> !job.equals(jobs.get(plan.project()))));
    }

    /** Starts watching a project, and schedules its first run. */
    void open(RulesStore.ProjectRow project) {
        close(project.path());
        RulesJob job = newJob.apply(project);
        jobs.put(project.path(), job);
        reconciler.follow(job, JobFiles.NONE);
        reconciler.request(job, Duration.ZERO);
    }

    Optional<WatchedRules> close(Path path) {
        Optional<RulesJob> closing = Optional.ofNullable(jobs.remove(path));
        closing.ifPresent(reconciler::remove);
        return closing.map(RulesJob::describe);
    }
}
