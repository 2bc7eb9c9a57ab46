package dev.strayd.spec;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An export that was written to a file; {@code write} is null if the file held it already. */
public record PathExport(Path file, int paths, @Nullable Write write) {
    public enum Syntax {
        JSON,
        YAML
    }

    /** The request. Without a syntax, the file's ending decides. */
    public record Request(Path file, @Nullable Syntax format) {}
}
