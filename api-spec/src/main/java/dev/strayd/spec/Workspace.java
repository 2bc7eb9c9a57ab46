package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A group of notes, wherever their files are. A name with slashes stands in the workspace that is named by its start.
 *
 * @param notes how many are in it or in one below it
 * @param definedIn the {@code strayfiles.toml} files that describe it
 */
public record Workspace(
        String name,
        int notes,
        @Nullable String description,
        @Nullable String color,
        @Nullable String icon,
        List<String> include,
        List<Path> definedIn) {
    /** The request to describe one in the user's {@code strayfiles.toml}. What is null stays as it is. */
    public record Define(
            String name,
            @Nullable String description,
            @Nullable String color,
            @Nullable String icon,
            @Nullable List<String> include,
            @Nullable List<String> exclude) {}
}
