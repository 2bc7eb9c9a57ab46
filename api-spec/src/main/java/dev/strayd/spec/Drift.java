package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An output that someone else changed since strayd wrote it. */
public record Drift(Path path, Path source, @Nullable Instant modified) {
    /** The request to adopt or overwrite one. */
    public record Choice(Path path) {}

    /** The answer. Its write is to the source for an adoption, to the file for an overwrite, or null if none was needed. */
    public record Resolution(
            Path path, Path source, @Nullable Write write) {}
}
