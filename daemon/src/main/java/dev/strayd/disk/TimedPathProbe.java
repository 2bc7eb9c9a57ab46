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
 * Looks at paths that may lie on a hung mount. A call into one cannot be interrupted, so it is made on another thread,
 * which is left behind if it takes too long. Until that call returns, nothing else on its mount is asked.
 */
public final class TimedPathProbe implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofMillis(300);
    /** The threads that may be left behind. With that many, nothing more is asked. */
    private static final int MOST_HUNG = 32;

    private final Map<Round<?>, Path> hung = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        var thread = new Thread(task, "probe");
        thread.setDaemon(true);
        return thread;
    });

    /** Whether each is a directory. One that is unreadable is not known to be gone, so it is empty too. */
    public List<Optional<Boolean>> directories(List<Path> paths) {
        return ask(paths, TimedPathProbe::isDirectory);
    }

    /** The answer for each path, in order; empty where there was none in time. */
    public <T> List<Optional<T>> ask(List<Path> paths, Function<Path, Optional<T>> question) {
        var answers = new ArrayList<Optional<T>>(paths.size());
        while (answers.size() < paths.size() && hung.size() < MOST_HUNG) {
            var round = new Round<>(paths.subList(answers.size(), paths.size()), question);
            threads.execute(round);
            answers.addAll(round.answers());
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

    /** One thread's way through the paths, up to the first that hangs. */
    private final class Round<T> implements Runnable {
        private final List<Path> paths;
        private final Function<Path, Optional<T>> question;
        private final List<Optional<T>> answers = new ArrayList<>();
        private long lastAnswer = System.nanoTime();
        private boolean over;

        Round(List<Path> paths, Function<Path, Optional<T>> question) {
            this.paths = paths;
            this.question = question;
        }

        @Override
        public void run() {
            for (Path path : paths) {
                boolean silent = !hung.isEmpty() && hung.values().stream().anyMatch(path::startsWith);
                if (!take(silent ? Optional.empty() : question.apply(path))) {
                    return;
                }
            }
        }

        /** Returns whether anyone still waits. */
        private synchronized boolean take(Optional<T> answer) {
            if (over) {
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
            // Two waits in a row without an answer: one alone could be the whole process pausing to collect garbage.
            for (int seen = -1; answers.size() < paths.size() && (seen < answers.size() || !isOverdue()); ) {
                seen = isOverdue() ? answers.size() : -1;
                pause(TIMEOUT.dividedBy(6));
            }
            over = true;
            if (answers.size() < paths.size()) {
                Path stuck = paths.get(answers.size());
                hung.put(this, MountPoints.read().around(stuck).orElse(stuck));
                answers.add(Optional.empty());
            }
            return answers;
        }

        private boolean isOverdue() {
            return System.nanoTime() - lastAnswer > TIMEOUT.toNanos();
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
