package dev.strayd.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** A regular file's bytes, read while its stamp stood still. */
public record FileSnapshot(FileStat stat, Content content) {
    /** The largest file that strayd copies or replaces. It holds a few of them in memory at once. */
    public static final int MAX_BYTES = 32 << 20;

    public static Optional<FileSnapshot> of(Path path) throws IOException {
        return of(path, MAX_BYTES);
    }

    /**
     * Empty if nothing is there.
     *
     * @throws UnsupportedFileException for a link, a directory, a special file or one over the limit
     * @throws FileChangedException if the file changed under the read
     */
    public static Optional<FileSnapshot> of(Path path, int maxBytes) throws IOException {
        Optional<FileStat> stamp = FileStat.of(path);
        if (stamp.isEmpty()) {
            return Optional.empty();
        }
        requireFit(path, stamp.get(), maxBytes);
        byte[] bytes;
        try (InputStream in = Files.newInputStream(path, NOFOLLOW_LINKS)) {
            bytes = new byte[(int) stamp.get().size()];
            if (in.readNBytes(bytes, 0, bytes.length) < bytes.length
                    || !FileStat.of(path).equals(stamp)) {
                throw new FileChangedException(path);
            }
        } catch (NoSuchFileException e) {
            throw new FileChangedException(path);
        }
        return Optional.of(new FileSnapshot(stamp.get(), new Content(bytes)));
    }

    public Digest digest() {
        return content.digest();
    }

    public byte[] bytes() {
        return content.bytes();
    }

    /** Judged before opening, because opening a FIFO blocks until someone writes to it. */
    public static void requireFit(Path path, FileStat stat, int maxBytes) throws UnsupportedFileException {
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
}
