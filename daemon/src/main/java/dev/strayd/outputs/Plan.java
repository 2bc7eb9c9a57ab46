package dev.strayd.outputs;

import dev.strayd.disk.Content;
import dev.strayd.disk.Snapshot;
import java.nio.file.Path;
import java.util.Optional;

/** An output as it was found, what it should hold, and the verdict on the two. */
public record Plan(Path path, Optional<Snapshot> onDisk, Content wanted, Verdict verdict) {
    public boolean holdsWanted() {
        return verdict == Verdict.CURRENT || verdict == Verdict.MATCHING;
    }
}
