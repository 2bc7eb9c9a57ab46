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
 * @param exists whether the directory exists, or null if its file system did not answer in time
 * @param rank the number of visits, scaled down as they age
 * @param outcome what the current request did to the path; null in a listing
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

    /** The request to register or tag a directory. For a switch that is null, the settings decide. */
    public record New(
            Path path,
            @Nullable List<String> tags,
            @Nullable String ttl,
            @Nullable Boolean autoTag,
            @Nullable Boolean gitTag,
            boolean dryRun) {}

    /** The request to record that a registered directory is at a new location. */
    public record Move(Path from, Path to, boolean allowMissing) {}

    /**
     * The registered paths that match the words given to {@code strayctl cd}, the best first.
     *
     * @param clear whether the first path is clearly the one meant, so that the user need not be asked
     */
    public record Jump(boolean clear, List<TaggedPath> paths) {}
}
