package dev.strayd;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import dev.strayd.disk.PrivateFiles;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes {@code strayd.log}. A full file is renamed to end in {@code .1}, replacing the previous full file. */
final class LogFile extends OutputStream {
    static final long MAX_BYTES = 2 << 20;

    private final Path path;
    private final long maxBytes;
    private final OutputStream echo;
    private OutputStream file;
    private long size;

    LogFile(Path path, long maxBytes, OutputStream echo) throws IOException {
        this.path = path;
        this.maxBytes = maxBytes;
        this.echo = echo;
        this.file = open(path);
        this.size = Files.size(path);
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
        echo.write(bytes, offset, length);
        if (size + length > maxBytes) {
            if (Files.exists(path)) {
                Files.move(path, Path.of(path + ".1"), REPLACE_EXISTING);
            }
            file.close();
            file = open(path);
            size = 0;
        }
        file.write(bytes, offset, length);
        size += length;
    }

    @Override
    public synchronized void close() throws IOException {
        file.close();
    }

    /** Opens a stream, since a channel would close for good if a thread were interrupted while logging. */
    private static OutputStream open(Path path) throws IOException {
        PrivateFiles.createIfAbsent(path);
        return new FileOutputStream(path.toFile(), true);
    }
}
