package dev.strayd.spec;

/** A tag, and how many paths have it. */
public record Tag(String name, int count) {
    /** The request to rename one everywhere. */
    public record Rename(String from, String to) {}

    /** The answer to {@link Rename}. */
    public record Renamed(String from, String to, int paths, boolean merged) {}
}
