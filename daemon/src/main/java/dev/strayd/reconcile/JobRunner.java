package dev.strayd.reconcile;

import dev.strayd.concurrent.Debouncer;
import dev.strayd.concurrent.Worker;
import dev.strayd.disk.Digest;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.outputs.CommandTracker;
import dev.strayd.spec.Warning;
import dev.strayd.spec.Write;
import dev.strayd.watch.ChangeKind;
import dev.strayd.watch.FileWatch;
import dev.strayd.watch.MountGuard;
import dev.strayd.watch.SaveDetector;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches the files of one job and runs the job when they change. It knows whether a run is still owed. */
final class JobRunner {
    private static final Logger LOG = LoggerFactory.getLogger(JobRunner.class);

    /** A command's write to one of the job's inputs. The copies that follow from it count as part of that command. */
    private record CommandWrite(long command, Path input, Optional<Digest> content) {
        /** Whether nobody has saved the input since. */
        boolean stillStands() {
            try {
                return FileSnapshot.of(input).map(FileSnapshot::digest).equals(content);
            } catch (IOException e) {
                return false;
            }
        }
    }

    private final OutputJob job;
    private final Worker planner;
    private final Worker writes;
    private final CommandTracker commands;
    private final FileWatch watch;
    private final Debouncer<OutputJob> debouncer;

    // Requests are numbered, and a run serves every request that was made before the run began to read.
    private final AtomicLong requested = new AtomicLong();
    private volatile long served;

    /** Counts what strayd has done to the job's files. A plan is dropped if this grew while it was being made. */
    private final AtomicLong revision = new AtomicLong();

    private volatile JobFiles files = JobFiles.NONE;
    private @Nullable CommandWrite cause;
    private boolean committing;
    private boolean closed;

    /** Creates the runner. {@code planner} is the worker that plans the job's runs, and may be the writes worker. */
    JobRunner(
            OutputJob job,
            Worker planner,
            Worker writes,
            CommandTracker commands,
            BiConsumer<Path, ChangeKind> beforeRequest,
            Watcher watcher,
            MountGuard mounts) {
        this.job = job;
        this.planner = planner;
        this.writes = writes;
        this.commands = commands;
        this.debouncer = new Debouncer<>(planner, unused -> runAutomatically());
        this.watch = new FileWatch(watcher, mounts::answers, (path, kind) -> {
            beforeRequest.accept(path, kind);
            request(job.delayAfter(path, kind));
        });
    }

    OutputJob job() {
        return job;
    }

    JobFiles files() {
        return files;
    }

    void follow(JobFiles now) {
        if (!now.equals(files)) {
            files = now;
            watch.follow(now.inputsAndOutputs(), now.inputFolders());
        }
    }

    void request(Duration delay) {
        requested.incrementAndGet();
        debouncer.request(job, delay);
    }

    /** Whether a request has not been served yet. */
    boolean isDue() {
        return served < requested.get();
    }

    /** Takes note of a write by strayd, and runs the job if another job or a command wrote one of its inputs. */
    void written(Write write, Optional<Digest> content) {
        if (files.outputs().contains(write.path())) {
            revision.incrementAndGet();
            watch.rewatch(write.path());
        }
        if (!committing && files.reads(write.path())) {
            revision.incrementAndGet();
            cause = write.command() == null ? null : new CommandWrite(write.command(), write.path(), content);
            request(Duration.ZERO);
        }
    }

    /** Runs the job as the daemon's own doing, and waits for the run. Must not be called on the writes worker. */
    Optional<SaveDetector.SaveWait> runAutomatically() {
        return planner.call(() -> {
            planner.workOn(job.subject());
            return run(commit -> writes.call(() -> {
                writes.workOn(job.subject());
                return commands.automatically(cause != null && cause.stillStands() ? cause.command() : null, commit);
            }));
        });
    }

    /** Runs the job on the writes worker, as part of the command under way. */
    Optional<SaveDetector.SaveWait> runForCommand() {
        writes.requireCurrent();
        return run(Supplier::get);
    }

    void poll() {
        watch.poll();
    }

    List<Warning> warnings() {
        return watch.warnings();
    }

    void close() {
        closed = true;
        watch.close();
    }

    private Optional<SaveDetector.SaveWait> run(
            Function<Supplier<Optional<SaveDetector.SaveWait>>, Optional<SaveDetector.SaveWait>> onWritesWorker) {
        debouncer.cancel(job);
        long serving = requested.get();
        long plannedAt = revision.get();
        OutputJob.PlannedWrites planned = plan();
        return onWritesWorker.apply(() -> {
            Optional<SaveDetector.SaveWait> wait = closed
                    ? Optional.empty()
                    : revision.get() == plannedAt ? commit(planned) : Optional.of(SaveDetector.SaveWait.BRIEFLY);
            served = Math.max(served, serving);
            if (!closed) {
                watch.rewatchReturned();
            }
            wait.ifPresentOrElse(again -> request(again.delay()), () -> cause = null);
            return wait;
        });
    }

    private OutputJob.PlannedWrites plan() {
        try {
            return job.plan();
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            return () -> fail(e);
        }
    }

    private Optional<SaveDetector.SaveWait> commit(OutputJob.PlannedWrites planned) {
        committing = true;
        try {
            return planned.commit();
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            return fail(e);
        } finally {
            committing = false;
            revision.incrementAndGet();
        }
    }

    private Optional<SaveDetector.SaveWait> fail(Throwable fault) {
        if (!job.isFailing()) {
            LOG.error("Could not update the outputs of {}", job.subject(), fault);
        }
        job.reportFailure(
                fault instanceof OutOfMemoryError
                        ? "the daemon ran out of memory"
                        : "an internal error occurred; the daemon's log has the details");
        return Optional.empty();
    }
}
