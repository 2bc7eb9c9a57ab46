package dev.strayd.drift;

import dev.strayd.disk.Content;
import dev.strayd.disk.Digest;
import dev.strayd.disk.FileSnapshot;
import java.nio.file.Path;
import java.util.Optional;

/** What is remembered of the files that strayd has written. The engine asks this, and so needs no database. */
public interface OutputHistory {
    /** Remembers nothing, as in a fresh clone: every file that is on disk counts as somebody else's. */
    OutputHistory NONE = new OutputHistory() {};

    /** Whether a mirror or a project's rules keep this file written. */
    default boolean isClaimed(Path path) {
        return false;
    }

    /** Whether strayd ever wrote the bytes with this digest to this path. */
    default boolean wrote(Path path, Digest digest) {
        return false;
    }

    default Optional<Content> lastWritten(Path path) {
        return Optional.empty();
    }

    /** Compares the file on disk with the bytes that it should hold, and with what strayd wrote there. */
    default OutputState stateOf(Path path, Optional<FileSnapshot> onDisk, Content wanted) {
        return OutputState.of(new OutputState.Facts(
                wanted.digest(), onDisk.map(FileSnapshot::digest), Optional.empty(), false, false));
    }
}
