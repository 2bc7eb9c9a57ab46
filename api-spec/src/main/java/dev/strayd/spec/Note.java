package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file with an identity, history, tags and workspaces.
 *
 * @param workspaces the workspaces that the note names or, if it names none, those whose globs select it
 * @param created whether strayd made the file, and so deletes the file when the note is removed
 * @param missing whether no file is at the note's path
 * @param deletedAt when the note went to the trash, or null if it is not in the trash
 * @param writes the writes that the current request made
 */
public record Note(
        String id,
        Path path,
        @Nullable String title,
        @Nullable String alias,
        List<String> tags,
        List<String> workspaces,
        boolean pinned,
        boolean sync,
        Method method,
        boolean created,
        boolean missing,
        Instant modified,
        @Nullable Instant deletedAt,
        List<Write> writes) {
    /** Where a note's metadata is kept. If a file is tracked in several ways, the earlier constant wins. */
    public enum Method {
        FRONTMATTER,
        COMMENT,
        PROJECT,
        USER;

        public boolean inFile() {
            return this == FRONTMATTER || this == COMMENT;
        }
    }

    /** The request to create a file and track it as a note. */
    public record New(
            Path path,
            @Nullable String content,
            @Nullable List<String> tags,
            @Nullable List<String> workspaces,
            @Nullable String alias,
            @Nullable Boolean sync,
            boolean parents) {}

    /**
     * The request to track an existing file as a note, or to change how a note is tracked.
     *
     * @param method where to keep the metadata; null keeps a note's method, and means front matter for a new note
     * @param newId whether a copy of another note becomes a note of its own
     */
    public record Track(
            Path path,
            @Nullable Method method,
            @Nullable List<String> tags,
            @Nullable List<String> workspaces,
            @Nullable String alias,
            @Nullable Boolean sync,
            boolean newId) {}

    /** The request to change a note. Null fields stay; an empty alias removes the alias; a path moves the file. */
    public record Patch(
            @Nullable List<String> addTags,
            @Nullable List<String> removeTags,
            @Nullable List<String> addWorkspaces,
            @Nullable List<String> removeWorkspaces,
            @Nullable String alias,
            @Nullable Boolean pinned,
            @Nullable Boolean sync,
            @Nullable Path path) {}

    /** A tag on notes, with how many notes have it and the details that a {@code strayfiles.toml} gives it. */
    public record Label(
            String name,
            int count,
            boolean pinned,
            @Nullable String description,
            @Nullable String color,
            @Nullable String icon) {}

    /** The request to rename a tag or a workspace on every note, or to remove it if {@code to} is null. */
    public record Rename(String from, @Nullable String to) {}

    /** The reply to {@link Rename}: the changed notes, and the writes to them and to {@code strayfiles.toml}. */
    public record Renamed(List<Note> notes, List<Write> writes) {}
}
