package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An output that someone else changed since strayd wrote it. */
public record Drift(Path path, Path source, @Nullable Instant modified) {
    /** The request to adopt or overwrite the edit in a drifted file. */
    public record Choice(Path path) {}

    /**
     * The reply to adopting or overwriting drift. {@code write} is the write to the source (adopt) or to the drifted
     * file (overwrite), or null if no write was needed.
     */
    public record Resolution(
            Path path, Path source, @Nullable Write write) {}
}
