package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A file with two competing texts, between which the user must choose.
 *
 * @param from the device that the other text came from, or the file-syncing service that left a copy
 * @param copy the file that holds the other text, if a file-syncing service left one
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
     * The texts of a conflict, without a note's metadata.
     *
     * @param base the text that both sides started from, if that is known
     * @param diff the diff from the local text to the remote text
     * @param draft the merged text, with conflict markers where the two sides overlap
     * @param digest a hash of both texts, to pass to {@link Resolve}
     */
    public record Detail(
            Conflict conflict,
            @Nullable String base,
            String local,
            String remote,
            String diff,
            String draft,
            String digest) {}

    /** The request to resolve a conflict. If it has a digest, it is refused if either text has changed since. */
    public record Resolve(
            Side keep, @Nullable String content, @Nullable String digest) {}
}
