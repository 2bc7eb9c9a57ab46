package dev.strayd.outputs;

import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.drift.OutputState;
import java.nio.file.Path;
import java.util.Optional;

/** What an output holds on disk, what it should hold, and the state that follows from comparing the two. */
public record OutputPlan(
        Path path, Optional<FileSnapshot> onDisk, FileContent wanted, OutputState state, boolean makesFolders) {
    /** Returns this plan with leave to create the output's missing folders. */
    public OutputPlan makingFolders() {
        return new OutputPlan(path, onDisk, wanted, state, true);
    }

    public boolean holdsWanted() {
        return state == OutputState.CURRENT || state == OutputState.MATCHING;
    }
}
