package dev.strayd.paths;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.disk.DirectoryIdentity;
import dev.strayd.formats.JsonValues;
import dev.strayd.spec.Spelling;
import dev.strayd.spec.Tag;
import dev.strayd.store.Columns;
import dev.strayd.store.Sql;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;

/** The SQL for registered paths, bound to one read or one transaction. Lists of rows are sorted by path. */
public final class PathTable {
    /** Selects the columns that {@link #readRow} needs, with the tags in the format of {@link ExpiringTags#encode}. */
    static final String SELECT = """
            SELECT short_id, path, created_at, rank, last_used_at, birthmark,
                (SELECT group_concat(tag || coalesce('=' || expires_at, ''), ' ') FROM path_tags WHERE path_id = paths.id) AS tags
            FROM paths
            """;

    private final Handle handle;
    private final StatementCache statements;

    public PathTable(Handle handle) {
        this(handle, new StatementCache());
    }

    PathTable(Handle handle, StatementCache statements) {
        this.handle = handle;
        this.statements = statements;
    }

    Handle handle() {
        return handle;
    }

    public List<PathRow> all() {
        return where("TRUE");
    }

    Optional<PathRow> at(Path path) {
        return where("path = ?", path.toString()).stream().findFirst();
    }

    public Optional<PathRow> withId(String shortId) {
        return where("short_id = ?", shortId).stream().findFirst();
    }

    /** Returns the paths whose ids start with {@code id}, ignoring case. An exact match hides any longer ids. */
    List<PathRow> withIdPrefix(String id) {
        String prefix = id.toLowerCase(Locale.ROOT);
        Optional<PathRow> exact = withId(prefix);
        return exact.isPresent() ? List.of(exact.get()) : where("short_id >= ? AND short_id < ?", prefix, prefix + "~");
    }

    List<PathRow> withTag(String tag) {
        return where("id IN (SELECT path_id FROM path_tags WHERE tag = ?)", tag);
    }

    List<PathRow> withTagExpiring(Instant from, Instant to) {
        String condition = "id IN (SELECT path_id FROM path_tags WHERE expires_at BETWEEN ? AND ?)";
        return where(condition, from.toEpochMilli(), to.toEpochMilli());
    }

    List<PathRow> withAnyOf(String column, List<String> values) {
        String json = JsonValues.strings(values).toString();
        return where(column + " IN (SELECT value FROM json_each(?))", json);
    }

    Optional<PathRow> movedBetween(Path from, Path to) {
        return where("path = ? AND moved_from = ?", to.toString(), from.toString()).stream()
                .findFirst();
    }

    /** Passes each path to the action in no particular order, without holding all paths in memory. */
    void forEach(Consumer<PathRow> action) {
        handle.select(SELECT).map((row, context) -> readRow(row)).forEach(action);
    }

    boolean isEmpty() {
        return Sql.number(handle, "SELECT EXISTS (SELECT 1 FROM paths)") == 0;
    }

    int count() {
        return Sql.number(handle, "SELECT count(*) FROM paths");
    }

    /** Inserts a path, or replaces the path with the same id. Text searches miss it until {@link #indexTexts} runs. */
    void put(PathRow row) {
        String upsert = """
                        INSERT INTO paths (short_id, path, created_at, rank, last_used_at, birthmark) VALUES (?, ?, ?, ?, ?, ?)
                        ON CONFLICT (short_id) DO UPDATE SET path = excluded.path, created_at = excluded.created_at,
                            rank = excluded.rank, last_used_at = excluded.last_used_at, birthmark = excluded.birthmark
                        RETURNING id
                        """;
        long id = statements
                .query(handle, upsert, stored -> stored.getLong(1), columns(row))
                .get(0);
        statements.execute(handle, "DELETE FROM path_tags WHERE path_id = ?", id);
        String insertTag = "INSERT INTO path_tags VALUES (?, ?, nullif(?, ?))";
        long forever = ExpiringTags.FOREVER.toEpochMilli();
        row.tags()
                .expiries()
                .forEach((tag, end) -> statements.execute(handle, insertTag, tag, id, end.toEpochMilli(), forever));
    }

    /**
     * Adds paths to the full-text index, skipping any that were deleted. It uses one statement, because with a statement
     * for each row SQLite would write and merge an index segment each time.
     */
    public void indexTexts(Collection<PathRow> rows) {
        ObjectNode texts = JsonValues.object();
        for (PathRow row : rows) {
            String tags = String.join(" ", row.tags().names());
            texts.put(row.shortId(), Spelling.fold(row.path() + " " + tags));
        }
        handle.execute(
                "INSERT OR REPLACE INTO path_text (rowid, folded) SELECT paths.id, value FROM json_each(?) JOIN paths ON short_id = key ORDER BY paths.id",
                texts.toString());
    }

    void delete(PathRow row) {
        statements.execute(
                handle, "DELETE FROM path_text WHERE rowid = (SELECT id FROM paths WHERE short_id = ?)", row.shortId());
        statements.execute(handle, "DELETE FROM paths WHERE short_id = ?", row.shortId());
    }

    int setIdentity(Path path, DirectoryIdentity identity) {
        return handle.execute("UPDATE paths SET birthmark = ? WHERE path = ?", identity.text(), path.toString());
    }

    void recordMove(Path from, Path to) {
        handle.execute("UPDATE paths SET moved_from = ? WHERE path = ?", from.toString(), to.toString());
    }

    /** Counts one visit to a path, and returns false if the path is not registered. */
    boolean countVisit(Path path, Instant time) {
        String sql =
                "UPDATE paths SET rank = rank + 1, last_used_at = max(coalesce(last_used_at, 0), ?) WHERE path = ?";
        return handle.execute(sql, time.toEpochMilli(), path.toString()) > 0;
    }

    /** Scales all ranks down if their total is too high. Unlike zoxide it drops no path: the user registered each. */
    void ageRanks() {
        double total = handle.select("SELECT total(rank) FROM paths WHERE rank > 0")
                .mapTo(Double.class)
                .one();
        if (Frecency.ageingFactor(total) < 1) {
            handle.execute("UPDATE paths SET rank = rank * ? WHERE rank > 0", Frecency.ageingFactor(total));
        }
    }

    /** Returns a random unused id. It avoids the ids in the trash too, so that a restored path can keep its id. */
    public String freshId() {
        String sql = "SELECT 1 FROM paths WHERE short_id = ? UNION ALL SELECT 1 FROM trashed_paths WHERE short_id = ?";
        while (true) {
            String id = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong(), 7);
            if (statements.query(handle, sql, row -> true, id, id).isEmpty()) {
                return id;
            }
        }
    }

    /** Returns the id of the newest trash entry with this path or id, so that an error can suggest restoring it. */
    Optional<String> idInTrash(Optional<Path> path, String id) {
        String sql =
                "SELECT short_id FROM trashed_paths WHERE path = ? OR short_id = lower(?) ORDER BY deleted_at DESC LIMIT 1";
        return Sql.strings(handle, sql, path.map(Path::toString).orElse(""), id).stream()
                .findFirst();
    }

    /** Returns the tags that have not expired, sorted by name, each with its number of paths. */
    List<Tag> tags(Instant now) {
        String sql =
                "SELECT tag, count(*) FROM path_tags WHERE expires_at IS NULL OR expires_at > ? GROUP BY tag ORDER BY tag";
        return handle.select(sql, now.toEpochMilli())
                .map((row, context) -> new Tag(row.getString(1), row.getInt(2)))
                .list();
    }

    Instant nextExpiry(Instant now) {
        String sql = "SELECT expires_at FROM path_tags WHERE expires_at > ? ORDER BY expires_at LIMIT 1";
        Optional<Long> millis =
                handle.select(sql, now.toEpochMilli()).mapTo(Long.class).findOne();
        return millis.map(Instant::ofEpochMilli).orElse(ExpiringTags.FOREVER);
    }

    /** Returns a path's column values in the order of {@link #SELECT}, without the tags. */
    static Object[] columns(PathRow row) {
        return new Object[] {
            row.shortId(),
            row.path().toString(),
            row.created().toEpochMilli(),
            row.frecency().rank(),
            row.frecency().lastUsed().map(Instant::toEpochMilli).orElse(null),
            row.identity().map(DirectoryIdentity::text).orElse(null)
        };
    }

    static PathRow readRow(ResultSet row) throws SQLException {
        return new PathRow(
                row.getString("short_id"),
                Columns.path(row, "path"),
                ExpiringTags.decode(row.getString("tags")),
                Columns.time(row, "created_at"),
                new Frecency(row.getDouble("rank"), Optional.ofNullable(Columns.timeOrNull(row, "last_used_at"))),
                Optional.ofNullable(row.getString("birthmark")).map(DirectoryIdentity::new));
    }

    private List<PathRow> where(String condition, Object... arguments) {
        String sql = SELECT + "WHERE " + condition + " ORDER BY path";
        return statements.query(handle, sql, PathTable::readRow, arguments);
    }
}
