package dev.strayd.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** A regular file's bytes and attributes, read while the file did not change. */
public record FileSnapshot(FileStat stat, FileContent content) {
    /** The size of the largest file that strayd copies or replaces, limited because several are in memory at once. */
    public static final int MAX_BYTES = 32 << 20;

    /** The most that one call reads. The JDK keeps a native buffer for each thread, as large as its largest read. */
    private static final int READ_BYTES = 64 << 10;

    public static Optional<FileSnapshot> of(Path path) throws IOException {
        return of(path, MAX_BYTES);
    }

    /**
     * Reads a file, or returns an empty result if nothing exists at the path.
     *
     * @throws UnsupportedFileException for a link, a directory, a special file or a file over the limit
     * @throws FileChangedException if the file changed during the read
     */
    public static Optional<FileSnapshot> of(Path path, int maxBytes) throws IOException {
        Optional<FileStat> stat = FileStat.of(path);
        if (stat.isEmpty()) {
            return Optional.empty();
        }
        requireSupported(path, stat.get(), maxBytes);
        byte[] bytes;
        try (InputStream in = Files.newInputStream(path, NOFOLLOW_LINKS)) {
            bytes = new byte[(int) stat.get().size()];
            if (!fill(bytes, in) || !FileStat.of(path).equals(stat)) {
                throw new FileChangedException(path);
            }
        } catch (NoSuchFileException e) {
            throw new FileChangedException(path);
        }
        return Optional.of(new FileSnapshot(stat.get(), new FileContent(bytes)));
    }

    public Digest digest() {
        return content.digest();
    }

    public byte[] bytes() {
        return content.bytes();
    }

    /** Throws unless the file is regular and within the limit. Call it before opening: opening a FIFO would block. */
    public static void requireSupported(Path path, FileStat stat, int maxBytes) throws UnsupportedFileException {
        switch (stat.type()) {
            case LINK ->
                throw new UnsupportedFileException(
                        path, "symlink", "is a symbolic link, and strayd neither reads nor writes through one");
            case DIRECTORY -> throw new UnsupportedFileException(path, "not_a_file", "is a directory");
            case SPECIAL -> throw new UnsupportedFileException(path, "not_a_file", "is not a regular file");
            case FILE -> {
                if (stat.size() > maxBytes) {
                    throw new UnsupportedFileException(
                            path, "too_large", "is over the limit of " + (maxBytes >> 20) + " MiB");
                }
            }
        }
    }

    /** Fills the array, and returns false if the stream ends first. */
    private static boolean fill(byte[] bytes, InputStream in) throws IOException {
        for (int at = 0; at < bytes.length; at += READ_BYTES) {
            int length = Math.min(READ_BYTES, bytes.length - at);
            if (in.readNBytes(bytes, at, length) < length) {
                return false;
            }
        }
        return true;
    }
}
