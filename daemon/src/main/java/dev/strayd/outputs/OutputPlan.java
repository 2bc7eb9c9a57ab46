package dev.strayd.outputs;

import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.drift.OutputState;
import java.nio.file.Path;
import java.util.Optional;

/** What an output holds on disk, what it should hold, and the state that follows from comparing the two. */
public record OutputPlan(Path path, Optional<FileSnapshot> onDisk, FileContent wanted, OutputState state) {
    public boolean holdsWanted() {
        return state == OutputState.CURRENT || state == OutputState.MATCHING;
    }
}
