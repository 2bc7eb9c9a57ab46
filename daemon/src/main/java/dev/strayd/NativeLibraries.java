package dev.strayd;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Makes SQLite and JNA unpack their native code into the state folder, and deletes the copies once they are loaded. The
 * system's temporary folder may be mounted noexec, and would keep a copy for every daemon that was killed.
 */
final class NativeLibraries implements Closeable {
    private final Path folder;

    NativeLibraries(Path state) throws IOException {
        folder = Files.createDirectories(state.resolve("strayd-native"));
        System.setProperty("org.sqlite.tmpdir", folder.toString());
        System.setProperty("jna.tmpdir", folder.toString());
        // An empty path keeps JNA from running ldconfig; only libraries that are already loaded are needed.
        System.setProperty("jna.platform.library.path", "");
    }

    /** Deletes the unpacked files, but keeps the folder for a library that is loaded later. */
    @Override
    public void close() throws IOException {
        try (DirectoryStream<Path> unpacked = Files.newDirectoryStream(folder)) {
            for (Path file : unpacked) {
                Files.deleteIfExists(file);
            }
        }
    }
}
