package dev.strayd.context;

import static java.util.Objects.requireNonNull;

import dev.strayd.disk.FileStart;
import dev.strayd.disk.RealPaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.stream.Stream;

/** The files as they are on the disk now. */
final class DiskSource implements FileSource {
    @Override
    public PathType typeOf(Path path) {
        // Most paths asked for do not exist, and this test spares the cost of an exception for each.
        if (!path.toFile().exists()) {
            return PathType.ABSENT;
        }
        try {
            BasicFileAttributes found = Files.readAttributes(path, BasicFileAttributes.class);
            return found.isRegularFile() ? PathType.FILE : found.isDirectory() ? PathType.DIRECTORY : PathType.OTHER;
        } catch (IOException e) {
            return PathType.ABSENT;
        }
    }

    @Override
    public boolean isLink(Path path) {
        return Files.isSymbolicLink(path);
    }

    @Override
    public Path real(Path path) {
        return RealPaths.ofDirectory(path);
    }

    @Override
    public List<Path> list(Path directory) throws IOException {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.sorted().toList();
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    @Override
    public FileStart read(Path real, int maxBytes) throws IOException {
        return FileStart.of(real, maxBytes);
    }
}
