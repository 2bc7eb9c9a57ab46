package dev.strayd.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** A regular file's bytes, read while its stamp stood still. */
public record Snapshot(Stamp stamp, Content content) {
    /** The largest file that strayd copies or replaces. It holds a few of them in memory at once. */
    public static final int MAX_BYTES = 32 << 20;

    public static Optional<Snapshot> of(Path path) throws IOException {
        return of(path, MAX_BYTES);
    }

    /**
     * Empty if nothing is there.
     *
     * @throws UnfitFileException for a link, a directory, a special file or one over the limit
     * @throws ChangedException if the file changed under the read
     */
    public static Optional<Snapshot> of(Path path, int maxBytes) throws IOException {
        Optional<Stamp> stamp = Stamp.of(path);
        if (stamp.isEmpty()) {
            return Optional.empty();
        }
        requireFit(path, stamp.get(), maxBytes);
        byte[] bytes;
        try (InputStream in = Files.newInputStream(path, NOFOLLOW_LINKS)) {
            bytes = new byte[(int) stamp.get().size()];
            if (in.readNBytes(bytes, 0, bytes.length) < bytes.length
                    || !Stamp.of(path).equals(stamp)) {
                throw new ChangedException(path);
            }
        } catch (NoSuchFileException e) {
            throw new ChangedException(path);
        }
        return Optional.of(new Snapshot(stamp.get(), new Content(bytes)));
    }

    public Digest digest() {
        return content.digest();
    }

    public byte[] bytes() {
        return content.bytes();
    }

    /** Judged before opening, because opening a FIFO blocks until someone writes to it. */
    public static void requireFit(Path path, Stamp stamp, int maxBytes) throws UnfitFileException {
        switch (stamp.type()) {
            case LINK ->
                throw new UnfitFileException(
                        path, "symlink", "is a symbolic link, and strayd neither reads nor writes through one");
            case DIRECTORY -> throw new UnfitFileException(path, "not_a_file", "is a directory");
            case SPECIAL -> throw new UnfitFileException(path, "not_a_file", "is not a regular file");
            case FILE -> {
                if (stamp.size() > maxBytes) {
                    throw new UnfitFileException(
                            path, "too_large", "is over the limit of " + (maxBytes >> 20) + " MiB");
                }
            }
        }
    }
}
