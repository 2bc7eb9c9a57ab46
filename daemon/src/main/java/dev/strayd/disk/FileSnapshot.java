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
            if (in.readNBytes(bytes, 0, bytes.length) < bytes.length
                    || !FileStat.of(path).equals(stat)) {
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
}
