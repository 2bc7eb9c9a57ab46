package dev.strayd.concurrent;

import dev.strayd.spec.ProblemException;
import java.time.Duration;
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

    private final String name;
    private final ScheduledThreadPoolExecutor executor;
    private final AtomicReference<@Nullable Thread> thread = new AtomicReference<>();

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
            return executor.submit(task::get).get();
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

    private void runLoggingFailures(Runnable task) {
        try {
            task.run();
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
