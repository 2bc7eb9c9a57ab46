package dev.strayd.index;

import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/** Stores the roots in the database. */
final class RootStore {
    private final Database database;
    private final Clock clock;

    RootStore(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** A stored root. {@code device} identifies the file system that the root was on at its last scan. */
    record RootRow(
            long id,
            Path path,
            @Nullable Long device,
            @Nullable Instant lastScan) {}

    List<RootRow> all() {
        return database.read(handle ->
                handle.select("SELECT * FROM roots").map(RootStore::row).list());
    }

    RootRow add(Path path) {
        String sql = "INSERT INTO roots (path) VALUES (?) RETURNING *";
        return database.writeDurably(handle ->
                handle.select(sql, path.toString()).map(RootStore::row).one());
    }

    RootRow scanned(RootRow root, long device) {
        String sql = "UPDATE roots SET device = ?, last_scan = ? WHERE id = ? RETURNING *";
        long now = clock.millis();
        return database.write(handle ->
                handle.select(sql, device, now, root.id()).map(RootStore::row).one());
    }

    /** Deletes a root. An enclosing root takes over its files, so that they never go missing from a listing. */
    void remove(long id, Optional<Long> outerRootId) {
        database.writeDurably(handle -> {
            outerRootId.ifPresent(outer -> handle.execute("UPDATE files SET root_id = ? WHERE root_id = ?", outer, id));
            return handle.execute("DELETE FROM roots WHERE id = ?", id);
        });
    }

    private static RootRow row(ResultSet row, StatementContext unused) throws SQLException {
        Instant lastScan = Columns.timeOrNull(row, "last_scan");
        return new RootRow(row.getLong("id"), Columns.path(row, "path"), Columns.longOrNull(row, "device"), lastScan);
    }
}
