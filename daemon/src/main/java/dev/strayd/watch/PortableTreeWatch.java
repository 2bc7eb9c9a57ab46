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

/** One directory-watcher over one tree, with the library's traps closed. */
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
        // Hashing would read every file, and hang on a FIFO.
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
        // At the watch limit it returns a failed future, and keeps the watches that it took.
        if (running.isCompletedExceptionally()) {
            close();
            throw new WatchLimitException();
        }
    }

    /** After lost events a new directory may have no watch, so the tree has to be set up again. */
    boolean isSound() {
        return !lostEvents
                && !running.isDone()
                && FileStat.statOrEmpty(top).map(FileStat::identity).equals(identity);
    }

    @Override
    public void onEvent(DirectoryChangeEvent event) {
        switch (event.eventType()) {
            case OVERFLOW -> loseEvents();
            case DELETE -> listener.hint(event.path(), ChangeKind.GONE);
            case CREATE, MODIFY -> listener.hint(event.path(), ChangeKind.CHANGED);
        }
    }

    /** An overflow arrives here too, as a NullPointerException from inside the library. */
    @Override
    public void onException(Exception fault) {
        LOG.debug("Events under {} were lost", top, fault);
        loseEvents();
    }

    void close() {
        try {
            watcher.close();
        } catch (IOException e) {
            LOG.warn("Could not stop watching {}", top, e);
        }
    }

    private void loseEvents() {
        lostEvents = true;
        listener.overflow();
    }

    private void walk(Path start, FileTreeVisitor.Callback onDirectory, FileTreeVisitor.Callback onFile)
            throws IOException {
        Files.walkFileTree(start, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes)
                    throws IOException {
                if (!directory.equals(top) && skip.test(directory)) {
                    // The library reports a new directory only if the walk that starts there enters it.
                    if (directory.equals(start)) {
                        listener.hint(directory, ChangeKind.CHANGED);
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
