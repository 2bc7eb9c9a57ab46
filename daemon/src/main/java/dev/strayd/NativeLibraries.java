package dev.strayd;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Has SQLite and JNA unpack their native code into the state folder, and clears it away once it is loaded. In the
 * temporary folder it would fail on a noexec mount, and each daemon that was killed would leave a copy behind.
 */
final class NativeLibraries implements Closeable {
    private final Path folder;

    NativeLibraries(Path state) throws IOException {
        folder = Files.createDirectories(state.resolve("strayd-native"));
        System.setProperty("org.sqlite.tmpdir", folder.toString());
        System.setProperty("jna.tmpdir", folder.toString());
        // Without this JNA runs ldconfig to find libraries, and only the process's own are needed.
        System.setProperty("jna.platform.library.path", "");
    }

    /** The folder stays, for a library that is loaded later. */
    @Override
    public void close() throws IOException {
        try (DirectoryStream<Path> unpacked = Files.newDirectoryStream(folder)) {
            for (Path file : unpacked) {
                Files.deleteIfExists(file);
            }
        }
    }
}
