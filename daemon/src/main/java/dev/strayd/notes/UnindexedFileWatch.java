package dev.strayd.notes;

import dev.strayd.concurrent.Debouncer;
import dev.strayd.concurrent.Worker;
import dev.strayd.watch.ChangeKind;
import dev.strayd.watch.FileWatch;
import dev.strayd.watch.SaveDetector;
import dev.strayd.watch.Watcher;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Watches each {@code strayfiles.toml}, and the tracked files that are ignored or lie outside every root. */
final class UnindexedFileWatch implements AutoCloseable {
    private static final Duration POLL_INTERVAL = Duration.ofSeconds(5);

    private final Set<Path> followed = new HashSet<>();
    private final Debouncer<Path> debouncer;
    private final FileWatch strayfileWatch;
    private final FileWatch noteWatch;
    private final Watcher watcher;
    private final Worker worker;
    private final Consumer<Path> listener;

    UnindexedFileWatch(Watcher watcher, Worker worker, Consumer<Path> listener) {
        this.watcher = watcher;
        this.worker = worker;
        this.listener = listener;
        this.debouncer = new Debouncer<>(worker, this::report);
        this.strayfileWatch = new FileWatch(watcher, this::onChange);
        this.noteWatch = new FileWatch(watcher, this::onChange);
    }

    void start() {
        worker.every(POLL_INTERVAL, strayfileWatch::poll);
        worker.every(POLL_INTERVAL, noteWatch::poll);
    }

    void followStrayfiles(Set<Path> paths) {
        strayfileWatch.follow(paths, Set.of());
    }

    boolean isFollowing(Path note) {
        return followed.contains(note);
    }

    void follow(Path note) {
        followed.add(note);
        noteWatch.include(note);
    }

    void unfollow(Path note) {
        followed.remove(note);
        noteWatch.exclude(note);
    }

    void reportLater(Path file, Duration delay) {
        debouncer.request(file, delay);
    }

    /** Reports at once every change that was made to a watched file before this call. */
    void flush() {
        if (!watcher.flush()) {
            noteWatch.poll();
        }
        strayfileWatch.poll();
        debouncer.keys().forEach(this::report);
    }

    @Override
    public void close() {
        strayfileWatch.close();
        noteWatch.close();
    }

    private void onChange(Path file, ChangeKind kind) {
        reportLater(file, kind == ChangeKind.SAVED ? Duration.ZERO : SaveDetector.QUIET);
    }

    private void report(Path file) {
        debouncer.cancel(file);
        listener.accept(file);
    }
}
