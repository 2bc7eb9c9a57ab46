package dev.strayd.disk;

import java.io.IOException;
import java.nio.file.Path;

/** Thrown for a path that strayd does not read or replace, such as a link, a directory or an oversized file. */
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
