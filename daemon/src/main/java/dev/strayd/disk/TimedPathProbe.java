package dev.strayd.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/**
 * Examines paths that may lie on a hung mount. A call into such a mount cannot be interrupted, so it runs on another
 * thread, which is abandoned after a timeout. Until that call returns, other paths on its mount get no answer.
 */
public final class TimedPathProbe implements AutoCloseable {
    private static final Duration USUAL_TIMEOUT = Duration.ofMillis(300);
    /** The most threads that may be stuck in hung mounts. At this limit, no more paths are examined. */
    private static final int MAX_HUNG_THREADS = 32;

    private final Duration timeout;
    private final Map<ProbeTask<?>, Path> hung = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        var thread = new Thread(task, "probe");
        thread.setDaemon(true);
        return thread;
    });

    public TimedPathProbe() {
        this(USUAL_TIMEOUT);
    }

    public TimedPathProbe(Duration timeout) {
        this.timeout = timeout;
    }

    /** Returns whether each path is a directory. An answer is empty if the path is unreadable or timed out. */
    public List<Optional<Boolean>> directories(List<Path> paths) {
        return ask(paths, TimedPathProbe::isDirectory);
    }

    /** Applies a function to each path and returns the answers in order. An answer that timed out is empty. */
    public <T> List<Optional<T>> ask(List<Path> paths, Function<Path, Optional<T>> question) {
        var answers = new ArrayList<Optional<T>>(paths.size());
        while (answers.size() < paths.size() && hung.size() < MAX_HUNG_THREADS) {
            var probeTask = new ProbeTask<>(paths.subList(answers.size(), paths.size()), question);
            threads.execute(probeTask);
            answers.addAll(probeTask.answers());
        }
        answers.addAll(Collections.nCopies(paths.size() - answers.size(), Optional.empty()));
        return answers;
    }

    @Override
    public void close() {
        threads.shutdown();
    }

    private static Optional<Boolean> isDirectory(Path path) {
        try {
            return Optional.of(
                    Files.readAttributes(path, BasicFileAttributes.class).isDirectory());
        } catch (IOException e) {
            return IoErrors.meansAbsent(e) ? Optional.of(false) : Optional.empty();
        }
    }

    /** A task that examines paths in order on one thread, and ends at the first path that hangs. */
    private final class ProbeTask<T> implements Runnable {
        private final List<Path> paths;
        private final Function<Path, Optional<T>> question;
        private final List<Optional<T>> answers = new ArrayList<>();
        private long lastAnswer = System.nanoTime();
        private boolean abandoned;

        ProbeTask(List<Path> paths, Function<Path, Optional<T>> question) {
            this.paths = paths;
            this.question = question;
        }

        @Override
        public void run() {
            for (Path path : paths) {
                boolean onHungMount = !hung.isEmpty() && hung.values().stream().anyMatch(path::startsWith);
                if (!addAnswer(onHungMount ? Optional.empty() : question.apply(path))) {
                    return;
                }
            }
        }

        /** Records the answer for the next path. Returns false if the caller has stopped waiting for answers. */
        private synchronized boolean addAnswer(Optional<T> answer) {
            if (abandoned) {
                hung.remove(this);
                return false;
            }
            answers.add(answer);
            lastAnswer = System.nanoTime();
            if (answers.size() == paths.size()) {
                notifyAll();
            }
            return true;
        }

        synchronized List<Optional<T>> answers() {
            // Give up only after two overdue checks in a row, since one alone could be a garbage collection pause.
            for (int seen = -1; answers.size() < paths.size() && (seen < answers.size() || !isOverdue()); ) {
                seen = isOverdue() ? answers.size() : -1;
                pause(timeout.dividedBy(6));
            }
            abandoned = true;
            if (answers.size() < paths.size()) {
                Path stuck = paths.get(answers.size());
                hung.put(this, MountPoints.read().containing(stuck).orElse(stuck));
                answers.add(Optional.empty());
            }
            return answers;
        }

        private boolean isOverdue() {
            return System.nanoTime() - lastAnswer > timeout.toNanos();
        }

        @SuppressWarnings("WaitNotInLoop") // The caller is the loop.
        private void pause(Duration time) {
            try {
                wait(time.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
        }
    }
}
