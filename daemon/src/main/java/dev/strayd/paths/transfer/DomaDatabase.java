package dev.strayd.paths.transfer;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.paths.ExpiringTags;
import dev.strayd.paths.PathRow;
import dev.strayd.store.Database;
import dev.strayd.store.Sql;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;

/** Reads doma's SQLite database. Unlike doma's export, the database has the ids, the times and the expired tags. */
final class DomaDatabase {
    private static final int VERSION = 3;
    private static final byte[] MAGIC = "SQLite format 3\0".getBytes(US_ASCII);

    private record DomaDirectory(
            long id,
            String path,
            long created,
            long lastUsed,
            @Nullable String shortId) {}

    private DomaDatabase() {}

    static boolean looksLike(byte[] bytes) {
        return bytes.length >= MAGIC.length && Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    static void read(Path file, ImportedPaths imported) {
        try (Handle handle = Database.openToRead(file)) {
            int version = Sql.number(handle, "PRAGMA user_version");
            if (version > VERSION) {
                throw ImportedPaths.tooNew(file, version, VERSION);
            }
            Map<Long, Map<String, Long>> tags = tagsByDirectory(handle, version);
            for (DomaDirectory directory : directories(handle, version)) {
                Map<String, Long> own = tags.getOrDefault(directory.id, Map.of());
                imported.addPath("directory " + directory.id, () -> toRow(directory, own, imported));
            }
        } catch (JdbiException e) {
            throw ImportedPaths.unreadable(file, "it is not a whole database of doma's: " + Database.reason(e));
        }
    }

    private static Map<Long, Map<String, Long>> tagsByDirectory(Handle handle, int version) {
        String expiry = version < 3 ? "NULL" : "expires_at";
        String sql = "SELECT directory_id, name, " + expiry + " FROM directory_tags JOIN tags ON tags.id = tag_id";
        return handle.select(sql).reduceResultSet(new HashMap<>(), (all, row, context) -> {
            Map<String, Long> tags = all.computeIfAbsent(row.getLong(1), id -> new TreeMap<>());
            tags.put(requireNonNullElse(row.getString(2), ""), row.getLong(3));
            return all;
        });
    }

    private static List<DomaDirectory> directories(Handle handle, int version) {
        String newerColumns = (version < 2 ? "0" : "last_used_at") + ", " + (version < 3 ? "NULL" : "short_id");
        return handle.select("SELECT id, path, created_at, " + newerColumns + " FROM directories ORDER BY id")
                .map((row, context) -> {
                    String path = requireNonNullElse(row.getString(2), "");
                    return new DomaDirectory(row.getLong(1), path, row.getLong(3), row.getLong(4), row.getString(5));
                })
                .list();
    }

    private static PathRow toRow(DomaDirectory directory, Map<String, Long> tags, ImportedPaths imported) {
        var expiries = new TreeMap<String, Instant>();
        tags.forEach(
                (tag, seconds) -> expiries.put(tag, ImportedPaths.time(seconds).orElse(ExpiringTags.FOREVER)));
        double rank = DomaExport.rankOf(directory.lastUsed);
        return imported.toRow(directory.shortId, directory.path, expiries, directory.created, rank, directory.lastUsed);
    }
}
