package dev.strayd.index;

import dev.strayd.spec.IndexedFile;

/** A file as the index stores it. */
record Found(String path, String project, IndexedFile.Kind kind, long size, long modified) {}
