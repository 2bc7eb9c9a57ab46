package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;

/** A Git work tree under a root, or the root itself for the files that are in none. */
public record Project(Path path, int instructions, int markdown, long instructionBytes, List<Place> places) {
    /** A name or folder that agents read, and how many of the project's files are there. */
    public record Place(String name, int files) {}
}
