package dev.strayd.paths;

import dev.strayd.spec.TrashedPath;
import dev.strayd.store.Columns;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** The SQL for removed paths. An entry older than {@link #RETENTION} is never listed, even before it is purged. */
public final class TrashTable {
    public static final Duration RETENTION = Duration.ofDays(7);

    private static final int PURGED_AT_ONCE = 200;

    /** A removed path. The paths that one command removed share a batch number. */
    public record TrashedRow(PathRow row, Instant deleted, long batch) {
        TrashedPath describe() {
            return new TrashedPath(row.shortId(), row.path(), row.tags().names(), deleted, batch);
        }
    }

    private final Handle handle;
    private final long cutoffMillis;

    TrashTable(Handle handle, Instant now) {
        this.handle = handle;
        this.cutoffMillis = now.minus(RETENTION).toEpochMilli();
    }

    /** Returns the entries that can still be restored, newest first. */
    public List<TrashedRow> all() {
        String sql = "SELECT * FROM trashed_paths WHERE deleted_at > ? ORDER BY deleted_at DESC, batch DESC, path";
        return handle.select(sql, cutoffMillis)
                .map((row, context) ->
                        new TrashedRow(PathTable.readRow(row), Columns.time(row, "deleted_at"), row.getLong("batch")))
                .list();
    }

    /** Returns a batch number that has never been used. */
    public long newBatch() {
        return handle.select("INSERT INTO trash_batches DEFAULT VALUES RETURNING id")
                .mapTo(Long.class)
                .one();
    }

    public void put(TrashedRow entry) {
        var values = new ArrayList<>(Arrays.asList(PathTable.columns(entry.row)));
        Collections.addAll(values, entry.row.tags().encode(), entry.deleted.toEpochMilli(), entry.batch);
        handle.execute("INSERT OR REPLACE INTO trashed_paths VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", values.toArray());
    }

    /** Deletes an entry, and returns false if it was gone already. */
    boolean delete(TrashedRow entry) {
        String sql = "DELETE FROM trashed_paths WHERE short_id = ? AND batch = ?";
        return handle.execute(sql, entry.row.shortId(), entry.batch) > 0;
    }

    /** Deletes some of the entries that are too old, few enough to be quick. Returns whether more may be left. */
    boolean purgeSome() {
        String sql =
                "DELETE FROM trashed_paths WHERE rowid IN (SELECT rowid FROM trashed_paths WHERE deleted_at <= ? LIMIT ?)";
        if (handle.execute(sql, cutoffMillis, PURGED_AT_ONCE) == PURGED_AT_ONCE) {
            return true;
        }
        handle.execute("DELETE FROM trash_batches WHERE id NOT IN (SELECT batch FROM trashed_paths)");
        return false;
    }
}
