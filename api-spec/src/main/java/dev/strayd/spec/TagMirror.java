package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source that every path with a tag gets a copy of. Each copy is a {@link Mirror} that comes and goes with the tag.
 *
 * @param as the copy's name, relative to each path
 * @param deleteReleased whether a copy that nobody edited is deleted when its path loses the tag
 */
public record TagMirror(
        long id,
        Path source,
        String tag,
        String as,
        boolean enabled,
        boolean overwrite,
        boolean deleteReleased,
        List<Mirror> mirrors,
        List<Skipped> skipped) {
    /** A path that has the tag and cannot get the copy. */
    public record Skipped(Path path, String reason) {}

    /** The request to add one. Without a name, the copies have the source's. */
    public record New(Path source, String tag, @Nullable String as, boolean overwrite, boolean deleteReleased) {}
}
