package dev.strayd.scan;

import dev.strayd.spec.IndexedFile;

/** A file as the index stores it. */
public record FileRow(String path, String project, IndexedFile.Kind kind, long size, long modified) {}
