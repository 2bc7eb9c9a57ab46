package dev.strayd.paths;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.disk.DirectoryIdentity;
import dev.strayd.formats.JsonValues;
import dev.strayd.spec.Spelling;
import dev.strayd.spec.Tag;
import dev.strayd.store.Columns;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;

/** The rows of the registered paths, within one read or one transaction. */
public record PathTable(Handle handle) {
    /** Every column, with the tags as {@link ExpiringTags#encode} has them. */
    static final String SELECT = """
            SELECT short_id, path, created_at, rank, last_used_at, birthmark,
                (SELECT group_concat(tag || coalesce('=' || expires_at, ''), ' ') FROM path_tags WHERE path_id = paths.id) AS tags
            FROM paths
            """;

    public Optional<PathRow> at(Path path) {
        return where("path = ?", path.toString()).stream().findFirst();
    }

    public Optional<PathRow> withId(String shortId) {
        return where("short_id = ?", shortId).stream().findFirst();
    }

    /** By path. */
    public List<PathRow> all() {
        return where("TRUE");
    }

    /** By path. */
    List<PathRow> where(String condition, Object... arguments) {
        return handle.select(SELECT + "WHERE " + condition + " ORDER BY path", arguments)
                .map((row, context) -> registration(row))
                .list();
    }

    /** Without holding them all in memory. */
    void each(Consumer<PathRow> action) {
        handle.select(SELECT).map((row, context) -> registration(row)).forEach(action);
    }

    int count() {
        return handle.select("SELECT count(*) FROM paths").mapTo(Integer.class).one();
    }

    /** Adds it, or replaces the one with its id. It is not found by its text until {@link #indexTexts}. */
    void put(PathRow one) {
        long id = handle.select("""
                        INSERT INTO paths (short_id, path, created_at, rank, last_used_at, birthmark) VALUES (?, ?, ?, ?, ?, ?)
                        ON CONFLICT (short_id) DO UPDATE SET path = excluded.path, created_at = excluded.created_at,
                            rank = excluded.rank, last_used_at = excluded.last_used_at, birthmark = excluded.birthmark
                        RETURNING id
                        """, columns(one)).mapTo(Long.class).one();
        handle.execute("DELETE FROM path_tags WHERE path_id = ?", id);
        one.tags()
                .ends()
                .forEach((tag, end) -> handle.execute(
                        "INSERT INTO path_tags VALUES (?, ?, nullif(?, ?))",
                        tag,
                        id,
                        end.toEpochMilli(),
                        ExpiringTags.FOREVER.toEpochMilli()));
    }

    /**
     * In one statement: between others, the index would write and merge a segment for each row. One that is gone is
     * passed over.
     */
    public void indexTexts(Collection<PathRow> some) {
        ObjectNode texts = JsonValues.object();
        some.forEach(one -> texts.put(
                one.shortId(),
                Spelling.fold(one.path() + " " + String.join(" ", one.tags().names()))));
        handle.execute(
                "INSERT OR REPLACE INTO path_text (rowid, folded) SELECT paths.id, value FROM json_each(?) JOIN paths ON short_id = key ORDER BY paths.id",
                texts.toString());
    }

    void delete(PathRow one) {
        handle.execute("DELETE FROM path_text WHERE rowid = (SELECT id FROM paths WHERE short_id = ?)", one.shortId());
        handle.execute("DELETE FROM paths WHERE short_id = ?", one.shortId());
    }

    /** Returns whether the path is registered. */
    boolean visit(Path path, Instant time) {
        return handle.execute(
                        "UPDATE paths SET rank = rank + 1, last_used_at = max(coalesce(last_used_at, 0), ?) WHERE path = ?",
                        time.toEpochMilli(),
                        path.toString())
                > 0;
    }

    /** Unlike zoxide, this forgets no path: the user registered each. */
    void age() {
        double total = handle.select("SELECT total(rank) FROM paths WHERE rank > 0")
                .mapTo(Double.class)
                .one();
        if (Frecency.ageing(total) < 1) {
            handle.execute("UPDATE paths SET rank = rank * ? WHERE rank > 0", Frecency.ageing(total));
        }
    }

    /** One that is not in the trash either, so that whatever is there can come back with its own. */
    public String freshId() {
        while (true) {
            String id = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong(), 7);
            if (handle.select(
                            "SELECT 1 FROM paths WHERE short_id = ? UNION ALL SELECT 1 FROM trashed_paths WHERE short_id = ?",
                            id,
                            id)
                    .mapTo(Integer.class)
                    .findFirst()
                    .isEmpty()) {
                return id;
            }
        }
    }

    /** The live tags, by name. */
    List<Tag> tags(Instant now) {
        return handle.select(
                        "SELECT tag, count(*) FROM path_tags WHERE expires_at IS NULL OR expires_at > ? GROUP BY tag ORDER BY tag",
                        now.toEpochMilli())
                .map((row, context) -> new Tag(row.getString(1), row.getInt(2)))
                .list();
    }

    Instant nextExpiry(Instant now) {
        return handle.select(
                        "SELECT expires_at FROM path_tags WHERE expires_at > ? ORDER BY expires_at LIMIT 1",
                        now.toEpochMilli())
                .map((row, context) -> Columns.time(row, "expires_at"))
                .findOne()
                .orElse(ExpiringTags.FOREVER);
    }

    /** In the order of {@link #SELECT}, without the tags. */
    static Object[] columns(PathRow one) {
        return new Object[] {
            one.shortId(),
            one.path().toString(),
            one.created().toEpochMilli(),
            one.frecency().rank(),
            one.frecency().last().map(Instant::toEpochMilli).orElse(null),
            one.birthmark().map(DirectoryIdentity::text).orElse(null)
        };
    }

    static PathRow registration(ResultSet row) throws SQLException {
        return new PathRow(
                row.getString("short_id"),
                Columns.path(row, "path"),
                ExpiringTags.decode(row.getString("tags")),
                Columns.time(row, "created_at"),
                new Frecency(row.getDouble("rank"), Optional.ofNullable(Columns.timeOrNull(row, "last_used_at"))),
                Optional.ofNullable(row.getString("birthmark")).map(DirectoryIdentity::new));
    }
}
