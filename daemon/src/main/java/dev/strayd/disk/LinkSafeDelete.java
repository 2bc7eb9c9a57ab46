package dev.strayd.disk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Deletes a path only if none of its folders is a symbolic link. strayd stores paths with their links resolved, so a
 * link among those folders was put there later, and leads to a file that strayd never wrote, perhaps a source.
 */
public final class LinkSafeDelete {
    private LinkSafeDelete() {}

    /** Returns the innermost of the path's parent folders that is a symbolic link. */
    public static Optional<Path> linkAbove(Path path) {
        return Stream.iterate(path.getParent(), Objects::nonNull, Path::getParent)
                .filter(Files::isSymbolicLink)
                .findFirst();
    }

    public static void requireNoLinkAbove(Path path) throws UnsupportedFileException {
        Optional<Path> link = linkAbove(path);
        if (link.isPresent()) {
            throw new UnsupportedFileException(
                    path, "behind_link", "is now " + RealPaths.of(path) + ", since " + link.get() + " became a link");
        }
    }

    /**
     * Deletes a file or an empty directory. The parent is opened before the check and the name is removed from that
     * open directory, so a link that appears after the check cannot redirect the delete.
     */
    public static void delete(Path path) throws IOException {
        Path parent = requireNonNull(path.getParent());
        try (DirectoryStream<Path> opened = Files.newDirectoryStream(parent)) {
            requireNoLinkAbove(path);
            if (!(opened instanceof SecureDirectoryStream<Path> directory)) {
                Files.delete(path);
            } else if (!isStillAt(directory, parent)) {
                throw new FileChangedException(path);
            } else if (Files.isDirectory(path)) {
                directory.deleteDirectory(path.getFileName());
            } else {
                directory.deleteFile(path.getFileName());
            }
        }
    }

    private static boolean isStillAt(SecureDirectoryStream<Path> opened, Path path) throws IOException {
        BasicFileAttributeView view = opened.getFileAttributeView(BasicFileAttributeView.class);
        Object key = view.readAttributes().fileKey();
        return Objects.equals(
                key, Files.readAttributes(path, BasicFileAttributes.class).fileKey());
    }
}
