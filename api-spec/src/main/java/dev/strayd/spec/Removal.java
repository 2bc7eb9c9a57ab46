package dev.strayd.spec;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reply to removing registered paths, or tags from them.
 *
 * @param batch the trash batch that restores all removed paths, or null if nothing went to the trash
 */
public record Removal(@Nullable Long batch, List<Item> paths) {
    /** One affected path, with the tags that were removed. */
    public record Item(String shortId, Path path, List<String> tags) {}

    /** The request to remove some paths or, if tags are given, only those tags from them. */
    public record Request(List<String> ids, @Nullable List<String> tags, boolean hard) {}

    /** The request to remove either the paths that are gone or the tags that have expired. */
    public record Prune(boolean gone, boolean expired, boolean hard, boolean dryRun) {}
}
