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

/** The result of one {@code lstat}. Two equal results mean that the file system has recorded no change between them. */
public record FileStat(FileType type, String identity, long size, FileTime modified, Set<PosixFilePermission> mode) {
    public enum FileType {
        FILE,
        DIRECTORY,
        LINK,
        SPECIAL
    }

    /** Returns a path's attributes; empty if nothing is there. A path that cannot be examined throws instead. */
    public static Optional<FileStat> of(Path path) throws IOException {
        try {
            var found = Files.readAttributes(path, PosixFileAttributes.class, NOFOLLOW_LINKS);
            String identity = String.valueOf(found.fileKey());
            return Optional.of(
                    new FileStat(typeOf(found), identity, found.size(), found.lastModifiedTime(), found.permissions()));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    /** Returns a path's attributes; empty if it is absent or unreadable. Suits callers that only detect changes. */
    public static Optional<FileStat> statOrEmpty(Path path) {
        try {
            return of(path);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    static FileType typeOf(BasicFileAttributes attributes) {
        if (attributes.isRegularFile()) {
            return FileType.FILE;
        }
        if (attributes.isDirectory()) {
            return FileType.DIRECTORY;
        }
        return attributes.isSymbolicLink() ? FileType.LINK : FileType.SPECIAL;
    }
}
