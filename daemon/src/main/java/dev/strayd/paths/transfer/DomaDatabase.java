package dev.strayd.paths.transfer;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.paths.ExpiringTags;
import dev.strayd.paths.PathRow;
import dev.strayd.store.Database;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;

/** doma's own SQLite file, which alone has the ids, the times and the expired tags. */
final class DomaDatabase {
    private static final int VERSION = 3;
    private static final byte[] MAGIC = "SQLite format 3\0".getBytes(US_ASCII);

    private DomaDatabase() {}

    static boolean looksLike(byte[] bytes) {
        return bytes.length >= MAGIC.length && Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    static void read(Path file, ImportedPaths imported) {
        try (Handle handle = Database.openToRead(file)) {
            int version =
                    handle.select("PRAGMA user_version").mapTo(Integer.class).one();
            if (version > VERSION) {
                throw ImportedPaths.unreadable(
                        file, "it is of version " + version + ", and the newest that is known is " + VERSION);
            }
            var tags = new HashMap<Long, SortedMap<String, Long>>();
            handle.select("SELECT directory_id, name, " + (version < 3 ? "NULL" : "expires_at")
                            + " FROM directory_tags JOIN tags ON tags.id = tag_id")
                    .reduceResultSet(tags, (all, row, context) -> {
                        all.computeIfAbsent(row.getLong(1), id -> new TreeMap<>())
                                .put(requireNonNullElse(row.getString(2), ""), row.getLong(3));
                        return all;
                    });
            handle.select("SELECT id, path, created_at, " + (version < 2 ? "0" : "last_used_at") + ", "
                            + (version < 3 ? "NULL" : "short_id") + " FROM directories ORDER BY id")
                    .map((row, context) -> new Row(
                            row.getLong(1),
                            requireNonNullElse(row.getString(2), ""),
                            row.getLong(3),
                            row.getLong(4),
                            row.getString(5)))
                    .forEach(row -> imported.attempt(
                            "directory " + row.id(),
                            () -> imported.paths.add(
                                    row.entry(tags.getOrDefault(row.id(), new TreeMap<>()), imported))));
        } catch (JdbiException e) {
            throw ImportedPaths.unreadable(file, "it is not a whole database of doma's: " + Database.reason(e));
        }
    }

    private record Row(
            long id,
            String path,
            long created,
            long lastUsed,
            @Nullable String shortId) {
        PathRow entry(Map<String, Long> tags, ImportedPaths imported) {
            var ends = new TreeMap<String, Instant>();
            tags.forEach((tag, end) -> ends.put(tag, ImportedPaths.time(end).orElse(ExpiringTags.FOREVER)));
            return imported.entry(
                    shortId, path, new ExpiringTags(ends), created, DomaExport.rankOf(lastUsed), lastUsed);
        }
    }
}
