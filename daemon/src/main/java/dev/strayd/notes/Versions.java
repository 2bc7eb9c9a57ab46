package dev.strayd.notes;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.config.Key;
import dev.strayd.config.Settings;
import dev.strayd.disk.Content;
import dev.strayd.spec.Revision;
import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import dev.strayd.store.Moves;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;

/** The histories. Each is of a note's id or, for an instruction file that is no note, of its path. */
public record Versions(Database database, Supplier<Settings> settings, Clock clock) implements Moves.Follower {
    /** The newest first. */
    List<Revision> list(String subject) {
        return database.read(handle -> handle.select(
                        "SELECT number, time, length(bytes) FROM versions WHERE subject = ? ORDER BY number DESC",
                        subject)
                .map((row, context) -> new Revision(row.getInt(1), Columns.time(row, "time"), row.getInt(3)))
                .list());
    }

    Optional<Integer> newest(String subject) {
        return list(subject).stream().findFirst().map(Revision::version);
    }

    /** The driver gives null for an empty blob. */
    Optional<byte[]> bytes(String subject, int number) {
        return database.read(
                handle -> handle.select("SELECT bytes FROM versions WHERE subject = ? AND number = ?", subject, number)
                        .map((row, context) -> requireNonNullElse(row.getBytes(1), new byte[0]))
                        .findOne());
    }

    Optional<byte[]> newestBytes(String subject) {
        return newest(subject).flatMap(number -> bytes(subject, number));
    }

    /** Nothing is added if the newest holds these bytes. */
    void record(String subject, Content content) {
        database.update(handle -> {
            Optional<Map.Entry<Integer, String>> last = handle.select(
                            "SELECT number, digest FROM versions WHERE subject = ? ORDER BY number DESC LIMIT 1",
                            subject)
                    .map((row, context) -> Map.entry(row.getInt(1), row.getString(2)))
                    .findOne();
            if (last.filter(version ->
                            version.getValue().equals(content.digest().hex()))
                    .isEmpty()) {
                int number = last.map(Map.Entry::getKey).orElse(0) + 1;
                handle.execute(
                        "INSERT INTO versions VALUES (?, ?, ?, ?, ?)",
                        subject,
                        number,
                        clock.millis(),
                        content.digest().hex(),
                        content.bytes());
                handle.execute(
                        "DELETE FROM versions WHERE subject = ? AND number <= ?",
                        subject,
                        number - settings.get().get(Key.KEEP_VERSIONS));
            }
        });
    }

    /** A file that becomes a note brings its history along. */
    void adopt(Path file, String id) {
        if (newest(id).isEmpty()) {
            database.update(handle -> pass(handle, file.toString(), id));
        }
    }

    /** Drops the histories of files that have been unchanged and are gone for longer than the log keeps what it replaced. */
    void prune(Predicate<Path> isGone) {
        long before = clock.instant()
                .minus(Duration.ofDays(settings.get().get(Key.KEEP_DAYS)))
                .toEpochMilli();
        for (Path path : database.read(
                handle -> handle.select("SELECT DISTINCT subject FROM versions WHERE subject >= '/' AND subject < '0'")
                        .map((row, context) -> Columns.path(row, "subject"))
                        .list())) {
            boolean gone = isGone.test(path);
            database.update(handle -> {
                handle.execute(
                        gone
                                ? "INSERT OR IGNORE INTO gone_files VALUES (?, " + clock.millis() + ")"
                                : "DELETE FROM gone_files WHERE path = ?",
                        path.toString());
                if (handle.execute("DELETE FROM gone_files WHERE path = ? AND since < ?", path.toString(), before)
                        > 0) {
                    drop(handle, path.toString());
                }
            });
        }
    }

    @Override
    public void follow(Handle handle, Moves moves) {
        moves.rewrite(handle, "versions", "subject");
    }

    static void pass(Handle handle, String from, String to) {
        handle.execute("UPDATE OR IGNORE versions SET subject = ? WHERE subject = ?", to, from);
    }

    static void drop(Handle handle, String subject) {
        handle.execute("DELETE FROM versions WHERE subject = ?", subject);
    }
}
