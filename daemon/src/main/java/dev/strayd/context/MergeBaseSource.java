package dev.strayd.context;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.disk.FileStart;
import dev.strayd.disk.RealPaths;
import dev.strayd.git.MergeBase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The files as they would be if a merge base were checked out. It lays the commit's differences over the disk, so
 * ignored files and all that is outside the work tree stay as they are. Links are followed here, name by name, since
 * one may exist on one side only or lead from outside into the work tree.
 */
final class MergeBaseSource implements FileSource {
    /** As many links as Linux follows for one path. */
    private static final int MAX_LINKS = 40;

    private static final int MAX_LINK_BYTES = 4096;

    private final MergeBase base;
    private final FileSource disk = new DiskSource();
    /** The folders that lead to the commit's own files, each with those of its entries that do. */
    private final Map<Path, Set<Path>> baseFolders = new HashMap<>();

    private final Set<Path> foldersWithAdditions = new HashSet<>();
    private final Map<Path, Optional<Path>> linkTargets = new HashMap<>();
    private final Map<Path, PathType> types = new HashMap<>();

    MergeBaseSource(MergeBase base) {
        this.base = base;
        for (Path file : base.replaced()) {
            for (Path entry = file; entry.getParent() != null; entry = entry.getParent()) {
                baseFolders
                        .computeIfAbsent(entry.getParent(), unused -> new HashSet<>())
                        .add(entry);
            }
        }
        base.added().forEach(file -> RealPaths.upwardsFrom(file).skip(1).forEach(foldersWithAdditions::add));
    }

    @Override
    public PathType typeOf(Path path) {
        return follow(path).map(this::typeAt).orElse(PathType.ABSENT);
    }

    @Override
    public boolean isLink(Path path) {
        return Optional.ofNullable(path.getParent())
                .flatMap(this::follow)
                .flatMap(folder -> targetOf(folder.resolve(path.getFileName())))
                .isPresent();
    }

    @Override
    public Path real(Path path) {
        Path parent = path.getParent();
        return follow(path)
                .orElseGet(() -> parent == null
                        ? path
                        : real(parent).resolve(path.getFileName()).normalize());
    }

    @Override
    public List<Path> list(Path directory) throws IOException {
        return entriesAt(real(directory)).stream()
                .map(entry -> directory.resolve(entry.getFileName()))
                .toList();
    }

    @Override
    public FileStart read(Path real, int maxBytes) throws IOException {
        return base.replaced().contains(real) ? base.read(real, maxBytes) : disk.read(real, maxBytes);
    }

    /** Returns the path without links, or empty if nothing is there. */
    private Optional<Path> follow(Path path) {
        Path rest = path;
        for (int links = 0; links <= MAX_LINKS; links++) {
            Path reached = Path.of("/");
            Optional<Path> target = Optional.empty();
            for (Path name : rest) {
                if (target.isPresent()) {
                    target = Optional.of(target.get().resolve(name));
                } else if (typeAt(reached) == PathType.DIRECTORY) {
                    reached = reached.resolve(name).normalize();
                    target = targetOf(reached);
                } else {
                    return Optional.empty();
                }
            }
            if (target.isEmpty()) {
                return Optional.of(reached).filter(found -> typeAt(found) != PathType.ABSENT);
            }
            rest = target.get();
        }
        return Optional.empty();
    }

    /** Returns where a link leads, or empty for anything else. This and the methods below take no path through a link. */
    private Optional<Path> targetOf(Path place) {
        return linkTargets.computeIfAbsent(place, unused -> {
            try {
                if (base.isLink(place)) {
                    return Optional.of(place.resolveSibling(
                            new String(base.read(place, MAX_LINK_BYTES).bytes(), UTF_8)));
                }
                boolean onDisk = !base.replaced().contains(place) && !baseFolders.containsKey(place) && !isAdded(place);
                return onDisk && disk.isLink(place)
                        ? Optional.of(place.resolveSibling(Files.readSymbolicLink(place)))
                        : Optional.empty();
            } catch (IOException | InvalidPathException e) {
                return Optional.empty();
            }
        });
    }

    private PathType typeAt(Path place) {
        PathType type = types.get(place);
        if (type == null) {
            type = findTypeAt(place);
            types.put(place, type);
        }
        return type;
    }

    private PathType findTypeAt(Path place) {
        if (base.replaced().contains(place)) {
            return base.isLink(place) ? PathType.OTHER : PathType.FILE;
        } else if (baseFolders.containsKey(place)) {
            return PathType.DIRECTORY;
        } else if (isAdded(place) || holdsOnlyAdditions(place)) {
            return PathType.ABSENT;
        }
        return disk.isLink(place) ? PathType.OTHER : disk.typeOf(place);
    }

    private boolean isAdded(Path place) {
        return RealPaths.upwardsFrom(place).anyMatch(base.added()::contains);
    }

    /** Whether a folder came with the branch, as Git keeps no empty folder. */
    private boolean holdsOnlyAdditions(Path place) {
        try {
            return foldersWithAdditions.contains(place)
                    && disk.list(place).stream().allMatch(entry -> typeAt(entry) == PathType.ABSENT);
        } catch (IOException e) {
            return false;
        }
    }

    private List<Path> entriesAt(Path place) throws IOException {
        var entries = new TreeSet<>(baseFolders.getOrDefault(place, Set.of()));
        if (Files.isDirectory(place, NOFOLLOW_LINKS)) {
            entries.addAll(disk.list(place));
        }
        return entries.stream()
                .filter(entry -> typeAt(entry) != PathType.ABSENT)
                .toList();
    }
}
