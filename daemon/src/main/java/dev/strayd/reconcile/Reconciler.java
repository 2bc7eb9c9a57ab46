package dev.strayd.reconcile;

import static java.util.Comparator.comparing;
import static java.util.Comparator.naturalOrder;
import static java.util.stream.Collectors.toSet;

import dev.strayd.api.Feature;
import dev.strayd.api.Router;
import dev.strayd.concurrent.Worker;
import dev.strayd.disk.Digest;
import dev.strayd.outputs.CommandTracker;
import dev.strayd.spec.Warning;
import dev.strayd.spec.Write;
import dev.strayd.watch.ChangeKind;
import dev.strayd.watch.MountGuard;
import dev.strayd.watch.SaveDetector;
import dev.strayd.watch.Watcher;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs the jobs of mirrors and rules: when their files change, when another job feeds them, and when settling. */
public final class Reconciler implements Feature {
    /** How long a caller waits for a file that another program keeps changing. */
    private static final Duration BUSY_TIMEOUT = Duration.ofSeconds(3);

    private static final Duration POLL_PERIOD = Duration.ofSeconds(1);

    /** How often failing jobs are run again, and the files of the jobs that read many are polled. */
    private static final Duration RETRY_PERIOD = Duration.ofSeconds(5);

    private final SaveDetector saves;
    private final GitActivity git;
    private final Watcher watcher;
    private final MountGuard mounts;
    private final CommandTracker commands;
    private final Worker writes;
    private final Worker planner;
    private final Map<OutputJob, JobRunner> runners = new ConcurrentHashMap<>();
    private final AtomicLong writeCount = new AtomicLong();

    /** Creates the loop. {@code planner} plans the jobs that read many files, so that they do not hold up the rest. */
    public Reconciler(
            SaveDetector saves,
            GitActivity git,
            Watcher watcher,
            MountGuard mounts,
            CommandTracker commands,
            Worker writes,
            Worker planner) {
        this.saves = saves;
        this.git = git;
        this.watcher = watcher;
        this.mounts = mounts;
        this.commands = commands;
        this.writes = writes;
        this.planner = planner;
    }

    @Override
    public void declare(Router router) {}

    @Override
    public void start() {
        writes.every(
                POLL_PERIOD,
                () -> where(runner -> !runner.job().readsManyFiles()).forEach(JobRunner::poll));
        writes.every(RETRY_PERIOD, () -> {
            where(runner -> runner.job().readsManyFiles()).forEach(JobRunner::poll);
            where(runner -> runner.job().isFailing()).forEach(runner -> runner.request(Duration.ZERO));
            Set<Path> files = runners.values().stream()
                    .flatMap(runner -> runner.files().inputsAndOutputs().stream())
                    .collect(toSet());
            saves.retainOnly(files);
            git.retainOnly(files);
        });
    }

    /** Returns once every finished save has reached its outputs, and the outputs that those feed in turn. */
    @Override
    public void settle(boolean readTexts) {
        long writesSeen = writeCount.get();
        List<JobRunner> due = dueOr(runner -> runner.job().isFailing());
        long deadline = System.nanoTime() + BUSY_TIMEOUT.toNanos();
        // No chain is longer than the number of jobs, so more rounds after the deadline would only chase newer saves.
        for (int spareRounds = runners.size(); !due.isEmpty() && spareRounds >= 0; ) {
            var waiting = new HashMap<JobRunner, Duration>();
            due.forEach(runner -> runner.runAutomatically()
                    .filter(wait -> !wait.open())
                    .ifPresent(wait -> waiting.put(runner, wait.delay())));
            if (System.nanoTime() - deadline > 0) {
                writes.run(() -> waiting.keySet().forEach(runner -> runner.job().reportBusy()));
                waiting.clear();
                spareRounds--;
            }
            waiting.values().stream().min(naturalOrder()).ifPresent(Reconciler::pause);
            // A write can feed a job under another name, through a link, so every job looks for changes again.
            long writesNow = writeCount.get();
            due = writesNow == writesSeen ? where(waiting::containsKey) : dueOr(waiting::containsKey);
            writesSeen = writesNow;
        }
    }

    @Override
    public List<Warning> warnings() {
        Stream<Warning> watching = runners.values().stream().flatMap(runner -> runner.warnings().stream());
        return Stream.concat(mounts.warnings().stream(), watching).distinct().toList();
    }

    /** Watches these files for a job, in place of the earlier ones. A job that is new is taken on. */
    public void follow(OutputJob job, JobFiles files) {
        writes.requireCurrent();
        Worker plansOn = job.readsManyFiles() ? planner : writes;
        runners.computeIfAbsent(
                        job, added -> new JobRunner(added, plansOn, writes, commands, this::onChange, watcher, mounts))
                .follow(files);
    }

    public void remove(OutputJob job) {
        writes.requireCurrent();
        Optional.ofNullable(runners.remove(job)).ifPresent(JobRunner::close);
    }

    /** Schedules a run of a job. Any thread may call this. */
    public void request(OutputJob job, Duration delay) {
        Optional.ofNullable(runners.get(job)).ifPresent(runner -> runner.request(delay));
    }

    /** Runs a job for the command under way, which waits briefly if one of the job's files is being saved. */
    public void catchUp(OutputJob job) {
        Optional.ofNullable(runners.get(job)).ifPresent(runner -> repeatWhileBusy(runner::runForCommand, wait -> wait));
    }

    /**
     * Repeats an attempt for a waiting command until it needs no wait, or the wait has no end in sight. Returns the last
     * outcome.
     */
    public static <T> T repeatWhileBusy(Supplier<T> attempt, Function<T, Optional<SaveDetector.SaveWait>> waitOf) {
        long deadline = System.nanoTime() + BUSY_TIMEOUT.toNanos();
        while (true) {
            T outcome = attempt.get();
            Optional<SaveDetector.SaveWait> wait = waitOf.apply(outcome);
            if (wait.isEmpty() || wait.get().open() || System.nanoTime() - deadline > 0) {
                return outcome;
            }
            pause(wait.get().delay());
        }
    }

    /** Runs, for the command under way, every job that reads or writes one of these files. */
    public void recheck(Collection<Path> changed) {
        where(runner -> changed.stream()
                        .anyMatch(file -> runner.files().reads(file)
                                || runner.files().outputs().contains(file)))
                .forEach(runner -> catchUp(runner.job()));
    }

    /** Passes a write on to the jobs whose file it changed. Such a file is whole, so they need not wait for it. */
    public void written(Write write, Optional<Digest> content) {
        writeCount.incrementAndGet();
        content.ifPresent(digest -> saves.markComplete(write.path(), digest));
        runners.values().forEach(runner -> runner.written(write, content));
    }

    /** Returns the graph of all jobs. */
    public OutputGraph graph() {
        return graphOf(job -> true);
    }

    /** Returns the graph of some jobs, for a caller that leaves out a job in order to add its new dependencies. */
    public OutputGraph graphOf(Predicate<OutputJob> included) {
        return new OutputGraph(runners.keySet().stream()
                .filter(included)
                .<Function<Path, Set<Path>>>map(job -> job::outputsFedBy)
                .toList());
    }

    private void onChange(Path file, ChangeKind kind) {
        saves.onChange(file, kind);
        git.onFileChange(file, kind);
    }

    /** Takes in every change made so far, and returns the runners that are due or that pass the test. */
    private List<JobRunner> dueOr(Predicate<JobRunner> test) {
        return writes.call(() -> {
            boolean sawEveryEvent = watcher.flush();
            runners.values().forEach(JobRunner::poll);
            return where(runner -> !sawEveryEvent || runner.isDue() || test.test(runner));
        });
    }

    /** Returns some of the runners, in the order of their jobs' paths, so that writes come in a repeatable order. */
    private List<JobRunner> where(Predicate<JobRunner> test) {
        return runners.values().stream()
                .filter(test)
                .sorted(comparing(runner -> runner.job().subject()))
                .toList();
    }

    private static void pause(Duration delay) {
        LockSupport.parkNanos(delay.toNanos());
    }
}
