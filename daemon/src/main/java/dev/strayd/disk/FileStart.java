package dev.strayd.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The first bytes of a file that may be too large to read whole, and the size of all of it. */
@SuppressWarnings("ArrayRecordComponent")
public record FileStart(byte[] bytes, long size) {
    /** Reads up to {@code maxBytes} of a file that is no link. */
    public static FileStart of(Path file, int maxBytes) throws IOException {
        try (InputStream in = Files.newInputStream(file, NOFOLLOW_LINKS)) {
            byte[] bytes = in.readNBytes(maxBytes);
            return new FileStart(bytes, bytes.length < maxBytes ? bytes.length : Files.size(file));
        }
    }
}
