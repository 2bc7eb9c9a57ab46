package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was taken out of the registered paths.
 *
 * @param batch restores all of them; null if nothing went to the trash
 */
public record Removal(@Nullable Long batch, List<Item> paths) {
    /** A path, with the tags that went. */
    public record Item(String shortId, Path path, List<String> tags) {}

    /** The request to remove some paths or, if tags are given, only those tags from them. */
    public record Request(List<String> ids, @Nullable List<String> tags, boolean hard) {}

    /** The request to remove either the paths that are gone or the tags that have expired. */
    public record Prune(boolean gone, boolean expired, boolean hard, boolean dryRun) {}
}
