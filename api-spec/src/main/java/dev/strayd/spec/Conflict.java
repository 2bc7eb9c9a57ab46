package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Two texts of one file, neither of which strayd will choose.
 *
 * @param from the device, or the service that left the copy
 * @param copy the file that holds the other text, if a service left one
 */
public record Conflict(
        String id,
        Path path,
        @Nullable String note,
        String from,
        @Nullable Path copy,
        Instant since) {
    public enum Side {
        LOCAL,
        REMOTE,
        MERGED
    }

    /**
     * The texts, without a note's metadata.
     *
     * @param base what both started from, if that is known
     * @param diff from the local text to the remote one
     * @param draft the merge, with markers where the two overlap
     * @param digest of both texts
     */
    public record Detail(
            Conflict conflict,
            @Nullable String base,
            String local,
            String remote,
            String diff,
            String draft,
            String digest) {}

    /** The request to end one. With a digest, it is refused if either text has changed since. */
    public record Resolve(
            Side keep, @Nullable String content, @Nullable String digest) {}
}
