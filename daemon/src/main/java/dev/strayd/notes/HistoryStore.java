package dev.strayd.notes;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.config.SettingKey;
import dev.strayd.config.Settings;
import dev.strayd.disk.Digest;
import dev.strayd.disk.FileContent;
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

/** Stores versions by subject: a note's id, or the path of an instruction file that is not a note. */
final class HistoryStore implements DirectoryMoves.MoveListener {
    /** Stands in the place of a device for a version that Git put in the file, as by a checkout. */
    static final String GIT = "Git";

    private final Database database;
    private final Supplier<Settings> settings;
    private final Clock clock;

    HistoryStore(Database database, Supplier<Settings> settings, Clock clock) {
        this.database = database;
        this.settings = settings;
        this.clock = clock;
    }

    /** Returns the subject's versions, the newest first. */
    List<Revision> list(String subject) {
        String sql = "SELECT number, time, length(bytes), device FROM versions WHERE subject = ? ORDER BY number DESC";
        return database.read(handle -> handle.select(sql, subject)
                .map((row, context) ->
                        new Revision(row.getInt(1), Columns.time(row, "time"), row.getInt(3), row.getString(4)))
                .list());
    }

    Optional<Integer> newest(String subject) {
        return list(subject).stream().findFirst().map(Revision::version);
    }

    Optional<byte[]> bytes(String subject, int number) {
        String sql = "SELECT bytes FROM versions WHERE subject = ? AND number = ?";
        // The SQLite driver returns null for an empty blob.
        return database.read(handle -> handle.select(sql, subject, number)
                .map((row, context) -> requireNonNullElse(row.getBytes(1), new byte[0]))
                .findOne());
    }

    Optional<byte[]> newestBytes(String subject) {
        return newest(subject).flatMap(number -> bytes(subject, number));
    }

    boolean contains(String subject, Digest digest) {
        String sql = "SELECT 1 FROM versions WHERE subject = ? AND digest = ?";
        return firstInt(sql, subject, digest.hex()).isPresent();
    }

    static boolean isFromGit(Revision version) {
        return GIT.equals(version.device());
    }

    /** Returns whether a version that did not come from Git has these bytes. */
    boolean hasOwn(String subject, Digest digest) {
        return firstInt(
                        "SELECT 1 FROM versions WHERE subject = ? AND digest = ? AND device IS NOT ?",
                        subject,
                        digest.hex(),
                        GIT)
                .isPresent();
    }

    /** Makes a version that came from Git count as one that was made on this device. */
    void adopt(String subject, int number) {
        database.update(handle -> handle.execute(
                "UPDATE versions SET device = NULL WHERE subject = ? AND number = ? AND device = ?",
                subject,
                number,
                GIT));
    }

    /** Returns whether the subject has versions, and the newest has other bytes than these. */
    boolean wouldChange(String subject, Digest digest) {
        return strings("SELECT digest FROM versions WHERE subject = ? ORDER BY number DESC LIMIT 1", subject).stream()
                .anyMatch(newest -> !newest.equals(digest.hex()));
    }

    /** Adds a version made on this device, unless the newest version has the same bytes. */
    void add(String subject, FileContent content) {
        add(subject, content, clock.instant(), null);
    }

    void add(String subject, FileContent content, Instant time, @Nullable String device) {
        String newest = "SELECT number, digest FROM versions WHERE subject = ? ORDER BY number DESC LIMIT 1";
        String insert = "INSERT INTO versions VALUES (?, ?, ?, ?, ?, ?)";
        String digest = content.digest().hex();
        database.update(handle -> {
            Map.Entry<Integer, String> last = handle.select(newest, subject)
                    .map((row, context) -> Map.entry(row.getInt(1), row.getString(2)))
                    .findOne()
                    .orElse(Map.entry(0, ""));
            if (!last.getValue().equals(digest)) {
                int number = last.getKey() + 1;
                int kept = settings.get().get(SettingKey.KEEP_VERSIONS);
                handle.execute(insert, subject, number, time.toEpochMilli(), digest, content.bytes(), device);
                // Git's versions are counted apart, so that changing branches pushes out nothing that a person saved.
                handle.execute(
                        "DELETE FROM versions WHERE subject = ? AND number IN (SELECT number FROM versions WHERE subject = ? AND (device IS ?) = ? ORDER BY number DESC LIMIT -1 OFFSET ?)",
                        subject,
                        subject,
                        GIT,
                        GIT.equals(device),
                        kept);
            }
        });
    }

    /** Moves the versions of a file that has become a note into the note's history, skipping any that it has. */
    void mergeIntoNote(Path file, String id) {
        String sql = """
                INSERT INTO versions
                SELECT ?, (SELECT coalesce(max(number), 0) FROM versions WHERE subject = ?)
                    + row_number() OVER (ORDER BY number), time, digest, bytes, device
                FROM versions
                WHERE subject = ? AND (time, digest) NOT IN (SELECT time, digest FROM versions WHERE subject = ?)""";
        if (newest(file.toString()).isPresent()) {
            database.update(handle -> {
                handle.execute(sql, id, id, file.toString(), id);
                drop(handle, file.toString());
            });
        }
    }

    /**
     * Gives an instruction file without a history the history of the note that it was, or else of the file that it was
     * moved from. The history is copied, since the old name may come back, as after a change of branch.
     */
    void inherit(Path file, Digest digest, Optional<String> formerNote, Predicate<Path> isDeleted) {
        if (newest(file.toString()).isEmpty()) {
            String sql =
                    "INSERT INTO versions SELECT ?, number, time, digest, bytes, device FROM versions WHERE subject = ?";
            Optional<String> source = formerNote.or(() -> formerPath(file, digest, isDeleted));
            source.ifPresent(subject -> database.update(handle -> handle.execute(sql, file.toString(), subject)));
        }
    }

    /** Deletes the histories of instruction files that have been gone for longer than {@code log.keep_days}. */
    void prune(Predicate<Path> isGone) {
        Duration kept = Duration.ofDays(settings.get().get(SettingKey.KEEP_DAYS));
        long cutoff = clock.instant().minus(kept).toEpochMilli();
        for (String path : strings("SELECT DISTINCT subject FROM versions WHERE subject >= '/' AND subject < '0'")) {
            boolean gone = isGone.test(Path.of(path));
            database.update(handle -> {
                if (gone) {
                    handle.execute("INSERT OR IGNORE INTO gone_files VALUES (?, ?)", path, clock.millis());
                } else {
                    handle.execute("DELETE FROM gone_files WHERE path = ?", path);
                }
                if (handle.execute("DELETE FROM gone_files WHERE path = ? AND since < ?", path, cutoff) > 0) {
                    drop(handle, path);
                }
            });
        }
    }

    @Override
    public void applyMoves(Handle handle, DirectoryMoves moves) {
        moves.rewrite(handle, "versions", "subject");
    }

    static void transfer(Handle handle, String from, String to) {
        handle.execute("UPDATE OR IGNORE versions SET subject = ? WHERE subject = ?", to, from);
    }

    static void drop(Handle handle, String subject) {
        handle.execute("DELETE FROM versions WHERE subject = ?", subject);
        handle.execute("DELETE FROM private_versions WHERE note = ?", subject);
    }

    /** Marks a note's existing versions as private, so that they are not sent when the note itself becomes shared. */
    static void keepPrivate(Handle handle, String note) {
        handle.execute(
                "INSERT OR REPLACE INTO private_versions SELECT ?, coalesce(max(number), 0) FROM versions WHERE subject = ?",
                note,
                note);
    }

    /** Returns the number of the note's newest private version, or 0 if no version is marked as private. */
    int newestPrivate(String note) {
        return firstInt("SELECT newest FROM private_versions WHERE note = ?", note)
                .orElse(0);
    }

    /** Finds the deleted file whose newest version has this digest. Among several, only the same name counts. */
    private Optional<String> formerPath(Path file, Digest digest, Predicate<Path> isDeleted) {
        String sql = """
                SELECT subject FROM versions AS one WHERE digest = ? AND subject LIKE '/%'
                AND number = (SELECT max(number) FROM versions WHERE subject = one.subject) LIMIT 100""";
        List<Path> deleted = strings(sql, digest.hex()).stream()
                .map(Path::of)
                .filter(isDeleted)
                .toList();
        return NoteFiles.originOfMove(file, deleted, path -> path).map(Path::toString);
    }

    private Optional<Integer> firstInt(String sql, Object... arguments) {
        return database.read(
                handle -> handle.select(sql, arguments).mapTo(Integer.class).findFirst());
    }

    private List<String> strings(String sql, Object... arguments) {
        return database.read(
                handle -> handle.select(sql, arguments).mapTo(String.class).list());
    }
}
