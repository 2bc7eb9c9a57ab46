package dev.strayd.sync;

import dev.strayd.concurrent.Debouncer;
import dev.strayd.concurrent.Worker;
import dev.strayd.git.GitRunner;
import dev.strayd.git.ProcessRunner.ProcessResult;
import dev.strayd.spec.ProblemException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The thread that waits for one Git remote, so that no other thread has to. A command can cancel what it waits for,
 * and a wait that lasts is described for a warning.
 */
final class RemoteWorker implements AutoCloseable {
    /** How long a remote may take before it counts as not answering. */
    static final Duration SLOW_AFTER = Duration.ofSeconds(3);

    private record RemoteCall(String description, long startNanos, CompletableFuture<Boolean> cancelled) {}

    private final Worker worker = new Worker("remote");
    private final AtomicInteger waitingCancellers = new AtomicInteger();
    private volatile Optional<RemoteCall> current = Optional.empty();
    private volatile Runnable stallListener = () -> {};

    /** Registers the listener that is called, on another thread, when a remote has not answered for a while. */
    void onStall(Runnable listener) {
        stallListener = listener;
    }

    /** Returns a debouncer whose action runs on this thread. */
    <K> Debouncer<K> debouncer(Consumer<K> action) {
        return new Debouncer<>(worker, action);
    }

    void later(Runnable task) {
        worker.later(Duration.ZERO, task);
    }

    /** Runs a task after those that are queued, and waits for its result. */
    <T> T call(Supplier<T> task) {
        return worker.call(task);
    }

    /** Cancels the network calls of the running task and of the queued tasks, and then runs this task. */
    <T> T cancelAndCall(Supplier<T> task) {
        waitingCancellers.incrementAndGet();
        current.ifPresent(call -> call.cancelled().complete(true));
        return worker.call(() -> {
            waitingCancellers.decrementAndGet();
            return task.get();
        });
    }

    /**
     * Runs a Git command that contacts the remote. Throws a problem that {@link #isCancellation} knows if cancelled.
     */
    ProcessResult<String> contact(GitRunner git, String description, String... arguments) {
        worker.requireCurrent();
        var call = new RemoteCall(description, System.nanoTime(), new CompletableFuture<>());
        current = Optional.of(call);
        try {
            if (waitingCancellers.get() == 0) {
                CompletableFuture.delayedExecutor(SLOW_AFTER.toMillis(), TimeUnit.MILLISECONDS)
                        .execute(() -> stall().ifPresent(unused -> stallListener.run()));
                ProcessResult<String> result = git.attemptUntil(call.cancelled(), arguments);
                if (result.exit() == 0 || !call.cancelled().isDone()) {
                    return result;
                }
            }
            throw ProblemException.conflict(
                    "cancelled", description + " was cancelled by another command", "See `strayctl sync status`.");
        } finally {
            current = Optional.empty();
        }
    }

    static boolean isCancellation(ProblemException failure) {
        return failure.problem().code().equals("cancelled");
    }

    /** Describes the network call that is under way, if it has lasted longer than {@link #SLOW_AFTER}. */
    Optional<String> stall() {
        return current.flatMap(call -> {
            Duration waited = Duration.ofNanos(System.nanoTime() - call.startNanos());
            String description = call.description() + " has not finished after " + waited.toSeconds() + " seconds";
            return waited.compareTo(SLOW_AFTER) < 0 ? Optional.empty() : Optional.of(description);
        });
    }

    @Override
    public void close() {
        waitingCancellers.incrementAndGet();
        current.ifPresent(call -> call.cancelled().complete(true));
        worker.close();
    }
}
