package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file with an identity, history, tags and workspaces.
 *
 * @param workspaces those that it names or, if it names none, those whose globs select it
 * @param created whether strayd made the file, and so deletes it with the note
 * @param missing whether no file is at its path now
 * @param deletedAt when it went to the trash; null for a live one
 * @param writes those that the request being answered made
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
    /** Where it says that a file is a note, the strongest first. */
    public enum Method {
        FRONTMATTER,
        COMMENT,
        PROJECT,
        USER;

        public boolean inFile() {
            return this == FRONTMATTER || this == COMMENT;
        }
    }

    /** The request to make a file, and a note of it. */
    public record New(
            Path path,
            @Nullable String content,
            @Nullable List<String> tags,
            @Nullable List<String> workspaces,
            @Nullable String alias,
            @Nullable Boolean sync,
            boolean parents) {}

    /**
     * The request to make a note of a file that exists, or to change how one is tracked.
     *
     * @param method null for the one that it has, or else front matter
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

    /** The request to change one. What is null stays; an empty alias removes it, and a path moves the file. */
    public record Patch(
            @Nullable List<String> addTags,
            @Nullable List<String> removeTags,
            @Nullable List<String> addWorkspaces,
            @Nullable List<String> removeWorkspaces,
            @Nullable String alias,
            @Nullable Boolean pinned,
            @Nullable Boolean sync,
            @Nullable Path path) {}

    /** A tag of notes, with what a {@code strayfiles.toml} says of it. */
    public record Label(
            String name,
            int count,
            boolean pinned,
            @Nullable String description,
            @Nullable String color,
            @Nullable String icon) {}

    /** The request to rename a tag or a workspace on every note or, without a new name, to take it off them. */
    public record Rename(String from, @Nullable String to) {}

    /** The notes that named it, and the writes to their files and to each {@code strayfiles.toml} that described it. */
    public record Renamed(List<Note> notes, List<Write> writes) {}
}
