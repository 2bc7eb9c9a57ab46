package dev.strayd.notes;

import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.FileStat;
import dev.strayd.git.GitQueries;
import dev.strayd.git.IndexEntry;
import dev.strayd.git.WorkTree;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * Tells whether Git, and not a person, gave a file its present state. It looks only at what is on disk, so the answer
 * is the same for a checkout that was made while the daemon was stopped.
 */
final class GitAuthorship {
    /** How long a command that holds the index's lock is given to record what it has written. */
    private static final Duration LOCK_PATIENCE = Duration.ofSeconds(1);

    private final Map<WorkTree, Instant> lastingLocks = new ConcurrentHashMap<>();
    private final GitQueries git;

    GitAuthorship(GitQueries git) {
        this.git = git;
    }

    /** Whether Git put these bytes there. An ordinary save is told from that without running Git. */
    boolean wrote(Path file, byte[] bytes) {
        WorkTree tree = quietTreeOf(file).orElse(null);
        if (tree == null || !(tree.isLocked() || tree.wasUsedSince(modified(file)))) {
            return false;
        }
        // A rebase puts a text in the index before it commits it, so the commits are searched last.
        boolean underWay = git.operationIn(tree).isPresent();
        return entryOf(tree, file)
                        .filter(entry -> entry.unmerged() || (underWay && entry.holds(bytes)))
                        .isPresent()
                || git.commitsOf(tree, file).hold(bytes);
    }

    /** Whether Git wrote the file that is there, or took away one that another branch or the stash has. */
    boolean wroteOrRemoved(Path file) {
        try {
            Optional<WorkTree> tree = quietTreeOf(file);
            return tree.isPresent()
                    && FileSnapshot.of(file, NoteFiles.MAX_BYTES)
                            .map(found -> wrote(file, found.bytes()))
                            .orElseGet(() -> git.commitsOf(tree.get(), file).exist()
                                    && entryOf(tree.get(), file)
                                            .filter(entry -> !entry.skipWorkTree())
                                            .isEmpty());
        } catch (IOException e) {
            return false;
        }
    }

    /** Whether Git knows the file by this name, or is at work and may be about to. */
    boolean tracks(Path file) {
        return quietTreeOf(file)
                .filter(tree -> tree.isLocked() || entryOf(tree, file).isPresent())
                .isPresent();
    }

    private Optional<IndexEntry> entryOf(WorkTree tree, Path file) {
        return Optional.ofNullable(git.indexEntries(tree, List.of(file)).get(file));
    }

    /** Returns a file's work tree, after a short wait for its lock to go. No lock is waited for twice. */
    private Optional<WorkTree> quietTreeOf(Path file) {
        Optional<WorkTree> found = WorkTree.containing(file);
        found.ifPresent(tree -> {
            long deadline = System.nanoTime() + LOCK_PATIENCE.toNanos();
            while (System.nanoTime() < deadline
                    && tree.lockedSince()
                            .filter(since -> !since.equals(lastingLocks.get(tree)))
                            .isPresent()) {
                LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
            }
            lastingLocks.compute(tree, (same, earlier) -> tree.lockedSince().orElse(null));
        });
        return found;
    }

    private static Instant modified(Path file) {
        return FileStat.statOrEmpty(file)
                .map(stat -> stat.modified().toInstant())
                .orElse(Instant.MAX);
    }
}
