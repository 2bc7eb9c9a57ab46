package dev.strayd.watch;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.disk.FileStat;
import dev.strayd.disk.WatchLimitException;
import io.methvin.watcher.DirectoryChangeEvent;
import io.methvin.watcher.DirectoryChangeListener;
import io.methvin.watcher.DirectoryWatcher;
import io.methvin.watcher.visitor.FileTreeVisitor;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches one directory tree with the directory-watcher library, and works around that library's pitfalls. */
final class PortableTreeWatch implements DirectoryChangeListener {
    private static final Logger LOG = LoggerFactory.getLogger(PortableTreeWatch.class);

    private final Path top;
    private final Predicate<Path> skip;
    private final Watcher.Listener listener;
    private final Optional<String> identity;
    private final DirectoryWatcher watcher;
    private final CompletableFuture<Void> running;
    private volatile boolean lostEvents;

    PortableTreeWatch(Path top, Predicate<Path> skip, Watcher.Listener listener) throws IOException {
        // Given a missing directory, the library reports success and watches nothing.
        if (!Files.readAttributes(top, BasicFileAttributes.class, NOFOLLOW_LINKS)
                .isDirectory()) {
            throw new NotDirectoryException(top.toString());
        }
        this.top = top;
        this.skip = skip;
        this.listener = listener;
        this.identity = FileStat.statOrEmpty(top).map(FileStat::identity);
        // File hashing is off because it would read every file, and hang on a FIFO.
        this.watcher = DirectoryWatcher.builder()
                .path(top)
                .fileHashing(false)
                .fileTreeVisitor(this::walk)
                .listener(this)
                .build();
        this.running = watcher.watchAsync(task -> {
            var thread = new Thread(task, "directory-watcher");
            thread.setDaemon(true);
            thread.start();
        });
        // At the system's watch limit the library returns a failed future, but keeps the watches that it has taken.
        if (running.isCompletedExceptionally()) {
            close();
            throw new WatchLimitException();
        }
    }

    /** Returns false if this watch must be recreated, as after lost events, which can leave a directory unwatched. */
    boolean isHealthy() {
        return !lostEvents
                && !running.isDone()
                && FileStat.statOrEmpty(top).map(FileStat::identity).equals(identity);
    }

    @Override
    public void onEvent(DirectoryChangeEvent event) {
        switch (event.eventType()) {
            case OVERFLOW -> reportLostEvents();
            case DELETE -> listener.onChange(event.path(), ChangeKind.GONE);
            case CREATE, MODIFY -> listener.onChange(event.path(), ChangeKind.CHANGED);
        }
    }

    /** Treats any error as lost events, since the library reports some overflows as a NullPointerException. */
    @Override
    public void onException(Exception fault) {
        LOG.debug("Events under {} were lost", top, fault);
        reportLostEvents();
    }

    void close() {
        try {
            watcher.close();
        } catch (IOException e) {
            LOG.warn("Could not stop watching {}", top, e);
        }
    }

    private void reportLostEvents() {
        lostEvents = true;
        listener.onOverflow();
    }

    private void walk(Path start, FileTreeVisitor.Callback onDirectory, FileTreeVisitor.Callback onFile)
            throws IOException {
        Files.walkFileTree(start, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes)
                    throws IOException {
                if (!directory.equals(top) && skip.test(directory)) {
                    // The library will not report a new directory that its walk skips, so report the directory here.
                    if (directory.equals(start)) {
                        listener.onChange(directory, ChangeKind.CHANGED);
                    }
                    return FileVisitResult.SKIP_SUBTREE;
                }
                onDirectory.call(directory);
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                onFile.call(file);
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException fault) {
                return FileVisitResult.CONTINUE;
            }
        });
    }
}
