package dev.strayd.watch;

import static java.util.Objects.requireNonNull;

import dev.strayd.disk.FileStat;
import dev.strayd.disk.WatchLimitException;
import dev.strayd.spec.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches single files through their directories, since an editor that saves by rename replaces the file itself. */
public final class FileWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FileWatch.class);

    private final BiConsumer<Path, ChangeKind> listener;
    private final Predicate<Path> reachable;
    private final Watcher.Watch watch;

    // These collections are concurrent because both the owner's thread and the watcher's thread use them.
    private final Map<Path, Optional<FileStat>> files = new ConcurrentHashMap<>();
    private final Map<Path, Optional<Object>> directories = new ConcurrentHashMap<>();
    private final Set<Path> overLimit = ConcurrentHashMap.newKeySet();

    private volatile Set<Path> folders = Set.of();

    public FileWatch(Watcher watcher, BiConsumer<Path, ChangeKind> listener) {
        this(watcher, path -> true, listener);
    }

    /** Creates a watch that never touches a path that is not {@code reachable}, and takes such a path for absent. */
    public FileWatch(Watcher watcher, Predicate<Path> reachable, BiConsumer<Path, ChangeKind> listener) {
        this.reachable = reachable;
        this.listener = listener;
        this.watch = watcher.open(new Watcher.Listener() {
            @Override
            public void onChange(Path path, ChangeKind kind) {
                if (directories.containsKey(path)) {
                    // A replacement directory may get the same inode, so make the next poll watch it afresh.
                    directories.replace(path, Optional.empty());
                    reportAllIn(path);
                } else if (files.containsKey(path) || folders.contains(path.getParent())) {
                    listener.accept(path, kind);
                }
            }

            @Override
            public void onOverflow() {
                files.keySet().forEach(file -> listener.accept(file, ChangeKind.CHANGED));
            }
        });
    }

    /** Replaces what is watched with the given files and every entry of the given folders. */
    public void follow(Set<Path> named, Set<Path> wholeFolders) {
        // A folder's modification time changes when an entry is added or removed, so it is polled like a file.
        var wanted = new HashSet<>(named);
        wanted.addAll(wholeFolders);
        var parents = new HashSet<>(wholeFolders);
        wanted.forEach(path -> parents.add(path.getParent()));
        folders = Set.copyOf(wholeFolders);
        files.keySet().retainAll(wanted);
        for (Path directory : Set.copyOf(directories.keySet())) {
            if (!parents.contains(directory)) {
                directories.remove(directory);
                overLimit.remove(directory);
                watch.remove(directory);
            }
        }
        wanted.forEach(file -> files.computeIfAbsent(file, this::statOf));
        parents.stream().filter(parent -> !directories.containsKey(parent)).forEach(this::add);
    }

    /** Starts watching one more file, at a cost that does not grow with the number of watched files. */
    public void include(Path file) {
        files.computeIfAbsent(file, this::statOf);
        Path directory = requireNonNull(file.getParent());
        if (!directories.containsKey(directory)) {
            add(directory);
        }
    }

    /** Stops watching a file. The watch on the file's directory stays in place. */
    public void exclude(Path file) {
        files.remove(file);
    }

    /** Polls for changes that raise no event: a recreated directory, a network mount, a write through a hard link. */
    public void poll() {
        directories.forEach((directory, identity) -> {
            if (!identityOf(directory).equals(identity)) {
                add(directory);
                reportAllIn(directory);
            } else if (overLimit.contains(directory)) {
                add(directory);
            }
        });
        files.forEach((file, lastStat) -> {
            Optional<FileStat> now = statOf(file);
            if (!now.equals(lastStat)) {
                files.put(file, now);
                listener.accept(file, ChangeKind.CHANGED);
            }
        });
    }

    /** Watches a file's directory at once if it was missing, since it may appear and vanish before the next poll. */
    public void rewatch(Path file) {
        Path directory = requireNonNull(file.getParent());
        if (Optional.empty().equals(directories.get(directory))) {
            add(directory);
        }
    }

    /** Watches the directories that were missing and have come back, as they do when Git switches branches. */
    public void rewatchReturned() {
        directories.forEach((directory, identity) -> {
            if (identity.isEmpty() && identityOf(directory).isPresent()) {
                add(directory);
                reportAllIn(directory);
            }
        });
    }

    public List<Warning> warnings() {
        String message = new WatchLimitException().getMessage() + "; mirrors here are polled instead";
        return overLimit.stream()
                .map(directory -> new Warning(Warning.Kind.WATCH_LIMIT, directory, message))
                .toList();
    }

    @Override
    public void close() {
        watch.close();
    }

    private void add(Path directory) {
        if (!reachable.test(directory)) {
            directories.put(directory, Optional.empty());
            return;
        }
        directories.put(directory, identityOf(directory));
        try {
            watch.add(directory);
            overLimit.remove(directory);
        } catch (WatchLimitException e) {
            if (overLimit.add(directory)) {
                LOG.warn("Polling {}: {}", directory, e.getMessage());
            }
        } catch (IOException e) {
            watch.remove(directory);
        }
    }

    private void reportAllIn(Path directory) {
        files.keySet().stream()
                .filter(file -> directory.equals(file) || directory.equals(file.getParent()))
                .forEach(file -> listener.accept(file, ChangeKind.CHANGED));
    }

    private Optional<FileStat> statOf(Path file) {
        return reachable.test(file) ? FileStat.statOrEmpty(file) : Optional.empty();
    }

    private Optional<Object> identityOf(Path directory) {
        if (!reachable.test(directory)) {
            return Optional.empty();
        }
        try {
            return Optional.ofNullable(
                    Files.readAttributes(directory, BasicFileAttributes.class).fileKey());
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
