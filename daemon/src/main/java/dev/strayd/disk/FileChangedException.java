package dev.strayd.disk;

import java.io.IOException;
import java.nio.file.Path;

/** Thrown when another program changes a file while strayd works on it. Nothing was done, so the caller can retry. */
public final class FileChangedException extends IOException {
    public FileChangedException(Path path) {
        super(path + " is being written by another program");
    }
}
