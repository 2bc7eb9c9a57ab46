package dev.strayd.spec;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The reply to exporting paths to a file. {@code write} is null if the file had that content already. */
public record PathExport(Path file, int paths, @Nullable Write write) {
    public enum Syntax {
        JSON,
        YAML
    }

    /** The request to export paths to a file. Without a format, the file's extension decides. */
    public record Request(Path file, @Nullable Syntax format) {}
}
