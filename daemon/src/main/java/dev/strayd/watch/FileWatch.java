package dev.strayd.watch;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.strayd.disk.FileStat;
import dev.strayd.disk.WatchLimitException;
import dev.strayd.spec.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows single files through their directories, since an editor that saves by rename replaces the file itself. */
public final class FileWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FileWatch.class);

    private final BiConsumer<Path, ChangeKind> listener;
    private final Watcher.Watch watch;

    // Shared between the owner's thread and the watcher's.
    private final Map<Path, Optional<FileStat>> files = new ConcurrentHashMap<>();
    private final Map<Path, Optional<Object>> directories = new ConcurrentHashMap<>();
    private final Set<Path> overLimit = ConcurrentHashMap.newKeySet();

    private volatile Set<Path> folders = Set.of();

    public FileWatch(Watcher watcher, BiConsumer<Path, ChangeKind> listener) {
        this.listener = listener;
        this.watch = watcher.open(new Watcher.Listener() {
            @Override
            public void hint(Path path, ChangeKind hint) {
                if (files.containsKey(path) && !directories.containsKey(path)) {
                    listener.accept(path, hint);
                } else if (directories.containsKey(path)) {
                    // It may be gone, and its successor may get the same inode: have the next poll watch it afresh.
                    directories.replace(path, Optional.empty());
                    hintAllIn(path);
                } else if (folders.contains(path.getParent())) {
                    listener.accept(path, hint);
                }
            }

            @Override
            public void overflow() {
                files.keySet().forEach(file -> listener.accept(file, ChangeKind.CHANGED));
            }
        });
    }

    /** Follows these files, and every entry of these folders, and nothing else. */
    public void follow(Set<Path> named, Set<Path> wholeFolders) {
        // A folder's own stamp changes when an entry comes or goes, so it is polled like a file.
        Set<Path> wanted = Stream.concat(named.stream(), wholeFolders.stream()).collect(toSet());
        Set<Path> parents = Stream.concat(wanted.stream().map(Path::getParent), wholeFolders.stream())
                .collect(toSet());
        folders = Set.copyOf(wholeFolders);
        files.keySet().retainAll(wanted);
        for (Path directory : Set.copyOf(directories.keySet())) {
            if (!parents.contains(directory)) {
                directories.remove(directory);
                overLimit.remove(directory);
                watch.remove(directory);
            }
        }
        wanted.forEach(file -> files.computeIfAbsent(file, FileStat::statOrEmpty));
        parents.stream().filter(parent -> !directories.containsKey(parent)).forEach(this::add);
    }

    /** One more, at a cost that does not grow with the others. */
    public void include(Path file) {
        files.computeIfAbsent(file, FileStat::statOrEmpty);
        Path directory = requireNonNull(file.getParent());
        if (!directories.containsKey(directory)) {
            add(directory);
        }
    }

    /** Its directory stays watched. */
    public void exclude(Path file) {
        files.remove(file);
    }

    /** Notices what no event reports: a directory that came back, a network mount, a write through a hard link. */
    public void poll() {
        directories.forEach((directory, identity) -> {
            if (!identityOf(directory).equals(identity)) {
                add(directory);
                hintAllIn(directory);
            } else if (overLimit.contains(directory)) {
                add(directory);
            }
        });
        files.forEach((file, seen) -> {
            Optional<FileStat> now = FileStat.statOrEmpty(file);
            if (!now.equals(seen)) {
                files.put(file, now);
                listener.accept(file, ChangeKind.CHANGED);
            }
        });
    }

    /** For a file whose directory may have been made only just now, and could go again before the next poll. */
    public void rewatch(Path file) {
        Path directory = requireNonNull(file.getParent());
        if (Optional.empty().equals(directories.get(directory))) {
            add(directory);
        }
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

    private void hintAllIn(Path directory) {
        files.keySet().stream()
                .filter(file -> directory.equals(file) || directory.equals(file.getParent()))
                .forEach(file -> listener.accept(file, ChangeKind.CHANGED));
    }

    private static Optional<Object> identityOf(Path directory) {
        try {
            return Optional.ofNullable(
                    Files.readAttributes(directory, BasicFileAttributes.class).fileKey());
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
