package dev.strayd.watch;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.disk.RealPaths;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;

/** Asks {@code /proc} whether a program has a file open for writing. Sees only this user's programs, and only on Linux. */
public final class OpenWriters {
    private OpenWriters() {}

    /** Takes milliseconds, so it is for when the watcher did not see the file closed. */
    public static boolean anyOf(Path file) {
        Path real = RealPaths.of(file);
        return entries(Path.of("/proc"), "[0-9]*").stream()
                .flatMap(process -> entries(process.resolve("fd"), "*").stream())
                .anyMatch(descriptor -> writes(descriptor, real));
    }

    /** A descriptor is a link to its file, and the link's own mode shows how the file was opened. */
    private static boolean writes(Path descriptor, Path file) {
        try {
            return Files.readSymbolicLink(descriptor).equals(file)
                    && Files.getPosixFilePermissions(descriptor, NOFOLLOW_LINKS)
                            .contains(PosixFilePermission.OWNER_WRITE);
        } catch (IOException e) {
            return false;
        }
    }

    private static List<Path> entries(Path directory, String glob) {
        var entries = new ArrayList<Path>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(directory, glob)) {
            listing.forEach(entries::add);
        } catch (IOException | DirectoryIteratorException e) {
            return List.of();
        }
        return entries;
    }
}
