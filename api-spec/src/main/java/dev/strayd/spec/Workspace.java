package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A group of notes, wherever their files are. Slashes nest workspaces: {@code a/b} is inside {@code a}.
 *
 * @param notes how many notes are in this workspace or in one below it
 * @param definedIn the {@code strayfiles.toml} files that describe the workspace
 */
public record Workspace(
        String name,
        int notes,
        @Nullable String description,
        @Nullable String color,
        @Nullable String icon,
        List<String> include,
        List<Path> definedIn) {
    /** The request to describe a workspace in the user's {@code strayfiles.toml}. Null fields stay unchanged. */
    public record Define(
            String name,
            @Nullable String description,
            @Nullable String color,
            @Nullable String icon,
            @Nullable List<String> include,
            @Nullable List<String> exclude) {}
}
