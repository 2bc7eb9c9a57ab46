package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A directory that the user registered.
 *
 * @param expirations when each temporary tag ends
 * @param exists null if its file system did not answer in time
 * @param rank the visits, scaled down as they age
 * @param outcome what the request being answered did to it; null in a listing
 */
public record TaggedPath(
        String shortId,
        Path path,
        String basename,
        List<String> tags,
        Map<String, Instant> expirations,
        @Nullable Boolean exists,
        Instant createdAt,
        @Nullable Instant lastUsedAt,
        double rank,
        double score,
        @Nullable Outcome outcome) {
    public enum Outcome {
        ADDED,
        CHANGED,
        MERGED,
        UNCHANGED
    }

    public enum Order {
        PATH,
        RECENT,
        FRECENCY,
        CREATED
    }

    public boolean gone() {
        return Boolean.FALSE.equals(exists);
    }

    /** The request to register a directory, or to tag it. A switch that is null is left to the settings. */
    public record New(
            Path path,
            @Nullable List<String> tags,
            @Nullable String ttl,
            @Nullable Boolean autoTag,
            @Nullable Boolean gitTag,
            boolean dryRun) {}

    /** The request to give a record another path. */
    public record Move(Path from, Path to, boolean allowMissing) {}

    /**
     * Where some words lead.
     *
     * @param clear whether the first is the one meant, so that nobody needs to be asked
     */
    public record Jump(boolean clear, List<TaggedPath> paths) {}
}
