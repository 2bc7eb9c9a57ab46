package dev.strayd.spec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A path to the daemon's socket that fits the kernel's limit of about 100 bytes. A longer path is reached through a
 * link in a private temporary folder, which can be closed as soon as the bind or connect returns.
 */
public final class SocketName implements Closeable {
    private static final int MAX_BYTES = 100;

    private final Path path;
    private final @Nullable Path link;

    private SocketName(Path path, @Nullable Path link) {
        this.path = path;
        this.link = link;
    }

    public static SocketName of(Places places) throws IOException {
        Path socket = places.socket();
        if (socket.toString().getBytes(UTF_8).length <= MAX_BYTES) {
            return new SocketName(socket, null);
        }
        Path link = Files.createSymbolicLink(Files.createTempDirectory("strayd").resolve("s"), places.state());
        return new SocketName(link.resolve(socket.getFileName()), link);
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() throws IOException {
        if (link != null) {
            Files.delete(link);
            Files.delete(link.getParent());
        }
    }
}
