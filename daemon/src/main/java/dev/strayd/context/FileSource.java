package dev.strayd.context;

import dev.strayd.disk.FileStart;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Where a {@link CachedFileSystem} gets its files: the disk as it is, or as it was in a commit. */
interface FileSource {
    enum PathType {
        FILE,
        DIRECTORY,
        OTHER,
        ABSENT
    }

    /** Returns what a path leads to, through any links. */
    PathType typeOf(Path path);

    boolean isLink(Path path);

    /** Resolves the links in a path, as far as it exists. */
    Path real(Path path);

    /** Returns a directory's entries in order of name. */
    List<Path> list(Path directory) throws IOException;

    FileStart read(Path real, int maxBytes) throws IOException;
}
