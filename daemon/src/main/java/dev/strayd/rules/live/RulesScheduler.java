package dev.strayd.rules.live;

import dev.strayd.events.EventBuffer;
import dev.strayd.reconcile.JobFiles;
import dev.strayd.reconcile.Reconciler;
import dev.strayd.rules.plan.RulesPlan;
import dev.strayd.spec.Event;
import dev.strayd.spec.Warning;
import dev.strayd.spec.WatchedRules;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;

/** Gives the reconciler one job for each project whose rules the daemon keeps applied. */
final class RulesScheduler {
    /** Makes the job for a project. */
    interface JobFactory {
        RulesJob create(RulesStore.ProjectRow project, RunGuard.WatchedPlace place, Runnable onUncovered);
    }

    private final Reconciler reconciler;
    private final EventBuffer events;
    private final JobFactory factory;
    private final Map<Path, RulesJob> jobs = new ConcurrentSkipListMap<>();
    private Map<RulesStore.ProjectRow, RunGuard.WatchedPlace> running = Map.of();

    RulesScheduler(Reconciler reconciler, EventBuffer events, JobFactory factory) {
        this.reconciler = reconciler;
        this.events = events;
        this.factory = factory;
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

    /** Runs the jobs of a closed job's repository, which take a removed tree's block out of the shared {@code info/exclude}. */
    private void tidyExcludeFile(RunGuard.WatchedPlace closed) {
        running.forEach((project, place) -> Optional.ofNullable(jobs.get(project.path()))
                .filter(job -> closed.grant().isPresent() && closed.grant().equals(place.grant()))
                .ifPresent(job -> reconciler.request(job, Duration.ZERO)));
    }

    /** Closes the jobs of all other projects, and starts one for each of these that is new or has changed. */
    void runOnly(Map<RulesStore.ProjectRow, RunGuard.WatchedPlace> wanted, Runnable onUncovered) {
        Map<RulesStore.ProjectRow, RunGuard.WatchedPlace> before = running;
        running = wanted;
        before.forEach((project, place) -> {
            if (!place.equals(wanted.get(project))) {
                Optional.ofNullable(jobs.remove(project.path())).ifPresent(reconciler::remove);
                events.publish(Event.Type.RULES_CHANGED, project.path(), null);
                tidyExcludeFile(place);
            }
        });
        wanted.forEach((project, place) -> {
            if (!place.equals(before.get(project))) {
                RulesJob job = factory.create(project, place, onUncovered);
                jobs.put(project.path(), job);
                reconciler.follow(job, JobFiles.NONE);
                reconciler.request(job, Duration.ZERO);
            }
        });
    }
}
