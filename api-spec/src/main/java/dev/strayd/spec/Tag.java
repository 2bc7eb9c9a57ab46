package dev.strayd.spec;

/** A tag on registered paths, and how many paths have it. */
public record Tag(String name, int count) {
    /** The request to rename a tag on every path and in every tag mirror. */
    public record Rename(String from, String to) {}

    /** The reply to {@link Rename}. {@code merged} says that a tag with the new name existed already. */
    public record Renamed(String from, String to, int paths, boolean merged) {}
}
