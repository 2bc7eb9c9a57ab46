package dev.strayd.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;
import java.util.Set;

/** What one {@code lstat} says of a path. Two equal stamps mean that nothing a file system would record has changed. */
public record FileStat(Type type, String identity, long size, FileTime modified, Set<PosixFilePermission> mode) {
    public enum Type {
        FILE,
        DIRECTORY,
        LINK,
        SPECIAL
    }

    /** Empty if nothing is there. A path that cannot be examined is an error, never an absence. */
    public static Optional<FileStat> of(Path path) throws IOException {
        try {
            var found = Files.readAttributes(path, PosixFileAttributes.class, NOFOLLOW_LINKS);
            return Optional.of(new FileStat(
                    typeOf(found),
                    String.valueOf(found.fileKey()),
                    found.size(),
                    found.lastModifiedTime(),
                    found.permissions()));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    /** For noticing change, where absent and unreadable are alike. */
    public static Optional<FileStat> statOrEmpty(Path path) {
        try {
            return of(path);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    public static Type typeOf(BasicFileAttributes attributes) {
        if (attributes.isRegularFile()) {
            return Type.FILE;
        }
        if (attributes.isDirectory()) {
            return Type.DIRECTORY;
        }
        return attributes.isSymbolicLink() ? Type.LINK : Type.SPECIAL;
    }
}
