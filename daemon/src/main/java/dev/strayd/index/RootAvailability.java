package dev.strayd.index;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.disk.FileStat;
import dev.strayd.disk.IoErrors;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Whether a root's directory can be scanned at present. */
sealed interface RootAvailability {
    record Present(long device, long inode) implements RootAvailability {}

    record Absent(String why) implements RootAvailability {}

    /** Checks a root on disk. {@code lastDevice}, its file system at the last scan, reveals an unmounted disk. */
    static RootAvailability of(Path root, @Nullable Long lastDevice) {
        try {
            FileStat stat = FileStat.of(root).orElseThrow(() -> new NoSuchFileException(root.toString()));
            if (stat.type() != FileStat.FileType.DIRECTORY) {
                return new Absent("it is no longer a directory");
            }
            if (!Files.isReadable(root) || !Files.isExecutable(root)) {
                return new Absent("it cannot be read");
            }
            long device = (Long) Files.getAttribute(root, "unix:dev", NOFOLLOW_LINKS);
            if (lastDevice != null && lastDevice != device && isEmpty(root)) {
                return new Absent("it is empty and on another file system than before, as if its disk were unmounted");
            }
            return new Present(device, (Long) Files.getAttribute(root, "unix:ino", NOFOLLOW_LINKS));
        } catch (NoSuchFileException e) {
            return new Absent("it is missing");
        } catch (IOException e) {
            return new Absent(IoErrors.reason(e));
        }
    }

    private static boolean isEmpty(Path directory) throws IOException {
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(directory)) {
            return !listing.iterator().hasNext();
        }
    }
}
