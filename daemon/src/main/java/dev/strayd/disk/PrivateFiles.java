package dev.strayd.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** Creates and changes strayd's own files, which only their owner may read. */
public final class PrivateFiles {
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rw-------");

    private PrivateFiles() {}

    public static void createIfAbsent(Path path) throws IOException {
        if (Files.notExists(path, NOFOLLOW_LINKS)) {
            Files.createFile(path, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
        }
    }

    /** Writes a file by renaming a temporary file over it, so that a reader never sees partial text. */
    public static void write(Path path, String text) throws IOException {
        Path temporary = path.resolveSibling(path.getFileName() + ".new");
        Files.deleteIfExists(temporary);
        createIfAbsent(temporary);
        Files.writeString(temporary, text);
        Files.move(temporary, path, ATOMIC_MOVE);
    }

    /** Renames a file atomically, and returns false if {@code from} does not exist. */
    public static boolean rename(Path from, Path to) throws IOException {
        try {
            Files.move(from, to, ATOMIC_MOVE);
            return true;
        } catch (NoSuchFileException e) {
            return false;
        }
    }

    /** Copies a file, or does nothing if {@code from} does not exist. */
    public static void copy(Path from, Path to) throws IOException {
        if (Files.exists(from)) {
            Files.copy(from, to);
        }
    }

    public static void delete(Path path) throws IOException {
        Files.deleteIfExists(path);
    }
}
