package dev.strayd.sync;

import dev.strayd.git.GitRunner;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Warning;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Pushes the automatic commits of projects. Each project has a thread of its own, so one remote holds up no other. */
final class ProjectPusher implements AutoCloseable {
    private final Map<Path, RemoteWorker> workers = new ConcurrentHashMap<>();
    private final Map<Path, Runnable> nextPushes = new ConcurrentHashMap<>();
    private final Map<Path, CompletableFuture<Boolean>> lastPushes = new ConcurrentHashMap<>();

    /** Schedules a push of a commit to a branch. It replaces a push of the project that has not started yet. */
    void push(Path project, GitRunner git, String remote, String refspec, Consumer<ProblemException> onFailure) {
        RemoteWorker worker = workers.computeIfAbsent(project, unused -> new RemoteWorker());
        var done = new CompletableFuture<Boolean>();
        lastPushes.put(project, done);
        nextPushes.put(project, () -> {
            try {
                GitRunner.requireSuccess(worker.contact(
                        git,
                        "the push to " + remote,
                        "push",
                        "--quiet",
                        "--no-follow-tags",
                        "--recurse-submodules=no",
                        "--",
                        remote,
                        refspec));
            } catch (ProblemException e) {
                if (!RemoteWorker.isCancellation(e)) {
                    onFailure.accept(e);
                }
            }
        });
        worker.later(() -> {
            try {
                Optional.ofNullable(nextPushes.remove(project)).ifPresent(Runnable::run);
            } finally {
                done.complete(true);
            }
        });
    }

    /** Waits for the scheduled pushes, but only briefly, and not at all for a remote that is known to be stalled. */
    void settle() {
        CompletableFuture<?>[] answering = lastPushes.entrySet().stream()
                .filter(push -> stallOf(push.getKey()).isEmpty())
                .map(Map.Entry::getValue)
                .toArray(CompletableFuture<?>[]::new);
        CompletableFuture.allOf(answering)
                .thenApply(finished -> true)
                .completeOnTimeout(false, RemoteWorker.SLOW_AFTER.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    /** Ends a project's running push, and drops the one that waits. */
    void cancel(Path project) {
        lastPushes.remove(project);
        nextPushes.remove(project);
        Optional.ofNullable(workers.remove(project)).ifPresent(RemoteWorker::close);
    }

    Optional<String> stallOf(Path project) {
        return Optional.ofNullable(workers.get(project)).flatMap(RemoteWorker::stall);
    }

    List<Warning> warnings() {
        return workers.keySet().stream()
                .flatMap(project -> stallOf(project).stream()
                        .map(stall -> new Warning(
                                Warning.Kind.SLOW, project, stall + "; `strayctl sync commits off` there cancels it")))
                .toList();
    }

    @Override
    public void close() {
        List.copyOf(workers.keySet()).forEach(this::cancel);
    }
}
