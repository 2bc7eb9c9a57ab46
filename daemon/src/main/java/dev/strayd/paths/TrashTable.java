package dev.strayd.paths;

import dev.strayd.spec.TrashedPath;
import dev.strayd.store.Columns;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/** The rows of the removed paths. One that is too old is never seen, whenever it happens to be purged. */
public record TrashTable(Handle handle, Instant now) {
    public static final Duration KEPT = Duration.ofDays(7);

    public record Item(PathRow path, Instant deleted, long batch) {
        TrashedPath describe() {
            return new TrashedPath(path.shortId(), path.path(), path.tags().names(), deleted, batch);
        }
    }

    /** The newest first. */
    public List<Item> all() {
        return handle.select(
                        "SELECT * FROM trashed_paths WHERE deleted_at > ? ORDER BY deleted_at DESC, batch DESC, path",
                        now.minus(KEPT).toEpochMilli())
                .map((row, context) ->
                        new Item(PathTable.registration(row), Columns.time(row, "deleted_at"), row.getLong("batch")))
                .list();
    }

    /** A number that was never given out before. */
    public long newBatch() {
        return handle.select("INSERT INTO trash_batches DEFAULT VALUES RETURNING id")
                .mapTo(Long.class)
                .one();
    }

    public void put(Item item) {
        Object[] values = Stream.concat(
                        Stream.of(PathTable.columns(item.path())),
                        Stream.of(item.path().tags().encode(), item.deleted().toEpochMilli(), item.batch()))
                .toArray();
        handle.execute("INSERT OR REPLACE INTO trashed_paths VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", values);
    }

    void delete(Item item) {
        handle.execute(
                "DELETE FROM trashed_paths WHERE short_id = ? AND batch = ?",
                item.path().shortId(),
                item.batch());
    }

    void purge() {
        handle.execute(
                "DELETE FROM trashed_paths WHERE deleted_at <= ?",
                now.minus(KEPT).toEpochMilli());
        handle.execute("DELETE FROM trash_batches WHERE id NOT IN (SELECT batch FROM trashed_paths)");
    }

    /** For a hint: the id of the newest entry that has this path or id. */
    static Optional<String> idOf(Handle handle, Optional<Path> path, String id) {
        return handle.select(
                        "SELECT short_id FROM trashed_paths WHERE path = ? OR short_id = lower(?) ORDER BY deleted_at DESC LIMIT 1",
                        path.map(Path::toString).orElse(""),
                        id)
                .mapTo(String.class)
                .findOne();
    }
}
