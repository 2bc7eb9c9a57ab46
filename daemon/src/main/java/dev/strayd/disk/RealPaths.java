package dev.strayd.disk;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** Resolves symbolic links in paths, so that each file has one path and paths can be compared. */
public final class RealPaths {
    private RealPaths() {}

    /** Resolves links in a path's parents, as far as they exist, and leaves the last component as it is. */
    public static Path of(Path path) {
        Path parent = path.getParent();
        return parent == null
                ? path
                : ofDirectory(parent).resolve(path.getFileName()).normalize();
    }

    /** Returns a path and then each folder above it, without looking at the disk. */
    public static Stream<Path> upwardsFrom(Path path) {
        return Stream.iterate(path, Objects::nonNull, Path::getParent);
    }

    /** Resolves links in the whole path, including its last component, as far as the path exists. */
    public static Path ofDirectory(Path directory) {
        Path existing = directory;
        while (true) {
            try {
                Path real = existing.toRealPath();
                int known = existing.getNameCount();
                return existing.equals(directory)
                        ? real
                        : real.resolve(directory.subpath(known, directory.getNameCount()))
                                .normalize();
            } catch (IOException e) {
                existing = existing.getParent();
                if (existing == null) {
                    return directory.normalize();
                }
            }
        }
    }
}
