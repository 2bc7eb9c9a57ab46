package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A removed path that can still be restored. Paths removed by one command share a batch number. */
public record TrashedPath(String shortId, Path path, List<String> tags, Instant deletedAt, long batch) {
    /** The request to restore paths from the trash, by id or as a whole batch. Either all are restored, or none. */
    public record Restore(
            @Nullable List<String> ids, @Nullable Long batch, boolean merge) {}

    /** The request to empty a trash: all of it, or only what has been there for longer than {@code older}. */
    public record Empty(@Nullable String older, boolean dryRun) {}

    /** The reply to {@link Empty}: how many entries were destroyed. */
    public record Emptied(int purged) {}
}
