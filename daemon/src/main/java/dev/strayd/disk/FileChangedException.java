package dev.strayd.disk;

import java.io.IOException;
import java.nio.file.Path;

/** Someone else changed a file between two looks at it. Nothing was done, and looking again is the remedy. */
public final class FileChangedException extends IOException {
    public FileChangedException(Path path) {
        super(path + " is being written by another program");
    }
}
