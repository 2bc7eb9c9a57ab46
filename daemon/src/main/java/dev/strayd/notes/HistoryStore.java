package dev.strayd.notes;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.config.SettingKey;
import dev.strayd.config.Settings;
import dev.strayd.disk.Content;
import dev.strayd.disk.Digest;
import dev.strayd.spec.Revision;
import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import dev.strayd.store.DirectoryMoves;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** The histories. Each is of a note's id or, for an instruction file that is no note, of its path. */
public record HistoryStore(Database database, Supplier<Settings> settings, Clock clock)
        implements DirectoryMoves.MoveListener {
    /** The newest first. */
    List<Revision> list(String subject) {
        return database.read(handle -> handle.select(
                        "SELECT number, time, length(bytes), device FROM versions WHERE subject = ? ORDER BY number DESC",
                        subject)
                .map((row, context) ->
                        new Revision(row.getInt(1), Columns.time(row, "time"), row.getInt(3), row.getString(4)))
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

    boolean holds(String subject, Digest digest) {
        return database.read(handle -> handle.select(
                        "SELECT 1 FROM versions WHERE subject = ? AND digest = ?", subject, digest.hex())
                .mapTo(Integer.class)
                .findFirst()
                .isPresent());
    }

    /** Nothing is added if the newest holds these bytes. */
    void record(String subject, Content content) {
        record(subject, content, clock.instant(), null);
    }

    void record(String subject, Content content, Instant time, @Nullable String device) {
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
                        "INSERT INTO versions VALUES (?, ?, ?, ?, ?, ?)",
                        subject,
                        number,
                        time.toEpochMilli(),
                        content.digest().hex(),
                        content.bytes(),
                        device);
                handle.execute(
                        "DELETE FROM versions WHERE subject = ? AND number <= ?",
                        subject,
                        number - settings.get().get(SettingKey.KEEP_VERSIONS));
            }
        });
    }

    /** A file that becomes a note brings along what the note's history lacks of its own. */
    void adopt(Path file, String id) {
        if (newest(file.toString()).isPresent()) {
            database.update(handle -> {
                handle.execute("""
    INSERT INTO versions SELECT ?, (SELECT coalesce(max(number), 0) FROM versions WHERE subject = ?) + row_number() OVER (ORDER BY number), time, digest, bytes, device
    FROM versions WHERE subject = ? AND (time, digest) NOT IN (SELECT time, digest FROM versions WHERE subject = ?)""", id, id, file.toString(), id);
                drop(handle, file.toString());
            });
        }
    }

    /**
     * An instruction file without a history takes that of the note that it was, or of the one file that held these
     * bytes and is gone.
     */
    void inherit(Path file, Digest digest, Optional<String> formerNote, Predicate<Path> isGone) {
        if (newest(file.toString()).isPresent()) {
            return;
        }
        if (formerNote.isPresent()) {
            database.update(handle -> handle.execute(
                    "INSERT INTO versions SELECT ?, number, time, digest, bytes, device FROM versions WHERE subject = ?",
                    file.toString(),
                    formerNote.get()));
            return;
        }
        List<Path> twins = database
                .read(handle -> handle.select("""
    SELECT subject FROM versions AS one WHERE digest = ? AND subject LIKE '/%' AND number = (SELECT max(number) FROM versions WHERE subject = one.subject) LIMIT 100""", digest.hex())
                        .map((row, context) -> Columns.path(row, "subject"))
                        .list())
                .stream()
                .filter(isGone)
                .toList();
        List<Path> best = twins.size() < 2
                ? twins
                : twins.stream()
                        .filter(twin -> twin.endsWith(file.getFileName()))
                        .toList();
        // As a copy, since the old name may come back, as after a change of branch.
        if (best.size() == 1) {
            inherit(file, digest, Optional.of(best.get(0).toString()), isGone);
        }
    }

    /**
     * Drops the histories of files that have been unchanged and are gone for longer than the log keeps what it
     * replaced.
     */
    void prune(Predicate<Path> isGone) {
        long before = clock.instant()
                .minus(Duration.ofDays(settings.get().get(SettingKey.KEEP_DAYS)))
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
    public void follow(Handle handle, DirectoryMoves moves) {
        moves.rewrite(handle, "versions", "subject");
    }

    static void pass(Handle handle, String from, String to) {
        handle.execute("UPDATE OR IGNORE versions SET subject = ? WHERE subject = ?", to, from);
    }

    static void drop(Handle handle, String subject) {
        handle.execute("DELETE FROM versions WHERE subject = ?", subject);
        handle.execute("DELETE FROM private_versions WHERE note = ?", subject);
    }

    /** When a private note becomes a shared one, what it said until then is not shared with it. */
    static void keepPrivate(Handle handle, String note) {
        handle.execute(
                "INSERT OR REPLACE INTO private_versions SELECT ?, coalesce(max(number), 0) FROM versions WHERE subject = ?",
                note,
                note);
    }

    /** 0 if none is. */
    int newestPrivate(String note) {
        return database.read(handle -> handle.select("SELECT newest FROM private_versions WHERE note = ?", note)
                .mapTo(Integer.class)
                .findOne()
                .orElse(0));
    }
}
