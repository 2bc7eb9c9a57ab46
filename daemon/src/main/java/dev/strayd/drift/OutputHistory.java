package dev.strayd.drift;

import dev.strayd.disk.Digest;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells what strayd has written to files before. The engine uses this interface, and so needs no database. */
public interface OutputHistory {
    /** An empty history, as in a fresh clone: every file that is on disk counts as written by someone else. */
    OutputHistory NONE = new OutputHistory() {};

    /** Returns whether the file is an output of a mirror or of a project's rules. */
    default boolean isClaimed(Path path) {
        return false;
    }

    default boolean isMirrorTarget(Path path) {
        return false;
    }

    /** Returns whether strayd ever wrote the bytes with this digest to this path. */
    default boolean wrote(Path path, Digest digest) {
        return false;
    }

    default Optional<FileContent> lastWritten(Path path) {
        return Optional.empty();
    }

    /** Compares the file on disk with the bytes that it should hold, and with what strayd wrote there. */
    default OutputState stateOf(Path path, Optional<FileSnapshot> onDisk, FileContent wanted) {
        OutputState state = OutputState.of(new OutputState.OutputDigests(
                wanted.digest(), onDisk.map(FileSnapshot::digest), Optional.empty(), false, false));
        return onDisk.map(found -> new ReformattedOutput(path, found.content(), Optional.empty())
                        .stateOf(state, wanted, Stream.empty()))
                .orElse(state);
    }
}
