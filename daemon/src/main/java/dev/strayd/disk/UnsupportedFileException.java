package dev.strayd.disk;

import java.io.IOException;
import java.nio.file.Path;

/** What is at a path is not a file that strayd reads or replaces. */
public final class UnsupportedFileException extends IOException {
    private final String code;

    UnsupportedFileException(Path path, String code, String why) {
        super(path + " " + why);
        this.code = code;
    }

    public String code() {
        return code;
    }
}
