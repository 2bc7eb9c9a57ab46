package dev.strayd.concurrent;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Warning;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A named thread that runs tasks one at a time. State that only its tasks touch needs no locks. */
public final class Worker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final Duration SLOW = Duration.ofSeconds(3);

    private final String name;
    private final ScheduledThreadPoolExecutor executor;
    private final AtomicReference<@Nullable Thread> thread = new AtomicReference<>();

    private long tasksBegun;
    private volatile @Nullable RunningTask running;

    /** The task that a worker is running. {@code subject} is the file that it works on, if the task has named one. */
    private record RunningTask(long since, @Nullable Path subject) {}

    public Worker(String name) {
        this.name = name;
        this.executor = new ScheduledThreadPoolExecutor(1, task -> {
            var created = new Thread(task, name);
            created.setDaemon(true);
            thread.set(created);
            return created;
        });
        executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    /** Queues the task and waits for its result. If called on this worker, runs the task at once. */
    public <T> T call(Supplier<T> task) {
        if (Thread.currentThread().equals(thread.get())) {
            return task.get();
        }
        try {
            return executor.submit(() -> runCounted(task)).get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw stopping();
        } catch (RejectedExecutionException | CancellationException e) {
            throw stopping();
        }
    }

    public void run(Runnable task) {
        call(() -> {
            task.run();
            return true;
        });
    }

    public void later(Duration delay, Runnable task) {
        try {
            var unused = executor.schedule(() -> runLoggingFailures(task), delay.toNanos(), TimeUnit.NANOSECONDS);
        } catch (RejectedExecutionException e) {
            LOG.debug("{} is stopping; the next start catches up", name);
        }
    }

    public void every(Duration period, Runnable task) {
        long nanos = period.toNanos();
        var unused =
                executor.scheduleWithFixedDelay(() -> runLoggingFailures(task), nanos, nanos, TimeUnit.NANOSECONDS);
    }

    /** Fails unless it is called on this worker, the only thread that may touch the state that the worker owns. */
    public void requireCurrent() {
        if (!Thread.currentThread().equals(thread.get())) {
            throw new IllegalStateException("this must run on the " + name + " worker");
        }
    }

    /** Returns a number that is the same throughout one task and differs between tasks. Call it on this worker. */
    public long taskNumber() {
        requireCurrent();
        return tasksBegun;
    }

    /** Names the file that the running task works on, for the warning that is given if the task takes long. */
    public void workOn(Path subject) {
        requireCurrent();
        running = new RunningTask(requireNonNull(running).since(), subject);
    }

    /** Returns a warning if the running task has taken so long that other work is kept waiting. */
    public Optional<Warning> slowness(Path defaultSubject) {
        RunningTask task = running;
        Duration taken = task == null ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - task.since());
        if (task == null || taken.compareTo(SLOW) < 0) {
            return Optional.empty();
        }
        String message = "the daemon's '" + name + "' thread has been on one task for " + taken.toSeconds()
                + " s, and its other work waits";
        return Optional.of(new Warning(Warning.Kind.SLOW, requireNonNullElse(task.subject(), defaultSubject), message));
    }

    public boolean isStopping() {
        return executor.isShutdown();
    }

    /** Stops the worker, but lets the running task finish: an interrupt would close a channel that it writes to. */
    @Override
    public void close() {
        executor.shutdown();
        try {
            if (!executor.awaitTermination(TIMEOUT.toNanos(), TimeUnit.NANOSECONDS)) {
                LOG.warn("{} is still busy; stopping without it", name);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private <T> T runCounted(Supplier<T> task) {
        tasksBegun++;
        running = new RunningTask(System.nanoTime(), null);
        try {
            return task.get();
        } finally {
            running = null;
        }
    }

    private void runLoggingFailures(Runnable task) {
        try {
            runCounted(() -> {
                task.run();
                return true;
            });
        } catch (CancellationException e) {
            LOG.debug("{} left a task unfinished to stop", name);
        } catch (RuntimeException | Error e) {
            LOG.error("A task of {} failed", name, e);
        }
    }

    private static ProblemException stopping() {
        return ProblemException.of(503, "Service Unavailable", "stopping", "the daemon is stopping", "Try again.");
    }
}
