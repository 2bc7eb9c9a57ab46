package dev.strayd.spec;

import java.nio.file.Path;

/** A unified diff of one file. */
public record Diff(Path path, boolean binary, String diff) {}
