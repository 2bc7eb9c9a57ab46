package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A removed path that can still be restored. Those that one command removed share a batch. */
public record TrashedPath(String shortId, Path path, List<String> tags, Instant deletedAt, long batch) {
    /** The request to bring back some paths by id, or a whole batch, all or none. */
    public record Restore(
            @Nullable List<String> ids, @Nullable Long batch, boolean merge) {}

    /** The request to destroy what is in the trash, or what has been there for longer than a duration. */
    public record Empty(@Nullable String older, boolean dryRun) {}

    /** The answer to {@link Empty}. */
    public record Emptied(int purged) {}
}
