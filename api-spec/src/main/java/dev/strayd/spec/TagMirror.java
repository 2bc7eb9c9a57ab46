package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source that is copied into every path with a tag. Each copy is a {@link Mirror} that comes and goes with the tag.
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

    /** The request to add a tag mirror. If {@code as} is null, the copies get the source's file name. */
    public record New(Path source, String tag, @Nullable String as, boolean overwrite, boolean deleteReleased) {}
}
