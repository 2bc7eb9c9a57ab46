package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;

/** A Git work tree under a root. Files that are in no work tree count as a project at the root itself. */
public record Project(Path path, int instructions, int markdown, long instructionBytes, List<Place> places) {
    /** A file name or folder that agents read, and how many of the project's files it accounts for. */
    public record Place(String name, int files) {}
}
