package dev.strayd.outputs;

import dev.strayd.disk.Digest;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileModes;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.spec.Names;
import dev.strayd.spec.Write;
import dev.strayd.store.Columns;
import dev.strayd.store.Page;
import dev.strayd.store.Subtree;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.result.ResultIterable;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/** The {@code writes} table. Each row names the contents before and after its write, which keeps them stored. */
final class WriteLogTable {
    record LoggedWrite(
            Write write,
            Optional<Digest> before,
            Set<PosixFilePermission> mode,
            Optional<Digest> after,
            int madeFolders) {
        /** Returns the change that gives the file, which holds {@code onDisk}, what it held before this write. */
        FileChange reversal(Handle handle, Optional<FileSnapshot> onDisk) {
            Optional<FileContent> earlier = before.map(digest -> BlobTable.get(handle, digest));
            return new FileChange(write.path(), onDisk, earlier, mode, Write.Cause.UNDO);
        }
    }

    private WriteLogTable() {}

    /** Inserts the row of an unfinished write. The caller must already have stored the old and new contents. */
    static Write begin(Handle handle, FileChange change, int madeFolders, boolean replacesEdit, Instant now) {
        String sql = """
                INSERT INTO writes (time, path, cause, old_digest, old_mode, new_digest, replaced_edit, made_folders)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?) RETURNING *
                """;
        String path = change.path().toString();
        String cause = Names.of(change.cause());
        String oldDigest = change.oldDigest().map(Digest::hex).orElse(null);
        String oldMode = change.before()
                .map(old -> PosixFilePermissions.toString(old.stat().mode()))
                .orElse(null);
        String newDigest = change.newDigest().map(Digest::hex).orElse(null);
        return select(
                        handle,
                        sql,
                        now.toEpochMilli(),
                        path,
                        cause,
                        oldDigest,
                        oldMode,
                        newDigest,
                        replacesEdit,
                        madeFolders)
                .one()
                .write();
    }

    static Write assign(Handle handle, long id, long command) {
        return select(handle, "UPDATE writes SET command = ? WHERE id = ? RETURNING *", command, id)
                .one()
                .write();
    }

    static void finish(Handle handle, long id) {
        handle.execute("UPDATE writes SET done = 1 WHERE id = ?", id);
    }

    static void drop(Handle handle, long id) {
        handle.execute("DELETE FROM writes WHERE id = ?", id);
    }

    /** Drops a write and its reversal, unless the reversal replaced a last-moment edit, which must stay in the log. */
    static void dropPair(Handle handle, long id, long reversal) {
        handle.execute(
                "DELETE FROM writes WHERE id = ? AND old_digest IS (SELECT new_digest FROM writes WHERE id = ?)",
                reversal,
                id);
        drop(handle, id);
    }

    /** Drops an old write. The rest of its command become single writes, since the whole cannot be undone any more. */
    static void expire(Handle handle, long id) {
        handle.execute(
                "UPDATE writes SET command = NULL WHERE command = (SELECT command FROM writes WHERE id = ?)", id);
        drop(handle, id);
    }

    /** Corrects a write's old content, after a last-moment edit meant that it replaced other bytes than planned. */
    static Write amend(Handle handle, long id, FileContent replaced) {
        BlobTable.put(handle, replaced);
        String sql = "UPDATE writes SET old_digest = ?, replaced_edit = 1 WHERE id = ? RETURNING *";
        return select(handle, sql, replaced.digest().hex(), id).one().write();
    }

    static void join(Handle handle, List<Write> writes) {
        writes.forEach(write -> handle.execute(
                "UPDATE writes SET together = ? WHERE id = ?", writes.get(0).id(), write.id()));
    }

    /** Returns a write and the others of its group that are finished and not undone, the newest first. */
    static List<LoggedWrite> togetherWith(Handle handle, long id) {
        String sql = "SELECT * FROM writes WHERE done AND undone_by IS NULL"
                + " AND (id = ? OR together = (SELECT together FROM writes WHERE id = ?)) ORDER BY id DESC";
        return select(handle, sql, id, id).list();
    }

    /** Returns the writes that a command made or caused and that are not undone, the newest first. */
    static List<LoggedWrite> ofCommand(Handle handle, long command) {
        return select(
                        handle,
                        "SELECT * FROM writes WHERE done AND undone_by IS NULL AND command = ? ORDER BY id DESC",
                        command)
                .list();
    }

    /** Marks a write as undone. If it was an undo itself, the writes that it took back stand again. */
    static void markUndone(Handle handle, long id, long by) {
        handle.execute("UPDATE writes SET undone_by = NULL WHERE undone_by = ?", id);
        handle.execute("UPDATE writes SET undone_by = ? WHERE id = ?", by, id);
    }

    static List<LoggedWrite> unfinished(Handle handle) {
        return select(handle, "SELECT * FROM writes WHERE done = 0").list();
    }

    static Optional<LoggedWrite> find(Handle handle, long id) {
        return select(handle, "SELECT * FROM writes WHERE id = ? AND done", id).findOne();
    }

    static boolean commandReplaced(Handle handle, Path path, Digest digest) {
        String sql =
                "SELECT * FROM writes WHERE path = ? AND old_digest = ? AND done AND undone_by IS NULL AND cause NOT IN ('auto_sync', 'undo') LIMIT 1";
        return select(handle, sql, path.toString(), digest.hex()).findOne().isPresent();
    }

    static long newestId(Handle handle) {
        return handle.select("SELECT coalesce(max(id), 0) FROM writes")
                .mapTo(Long.class)
                .one();
    }

    /** Returns the newest write that is no undo and not undone. A copy that a command caused goes with its command. */
    static Optional<LoggedWrite> newestToUndo(Handle handle) {
        String sql = """
                SELECT * FROM writes WHERE done AND undone_by IS NULL AND cause != 'undo'
                AND (cause != 'auto_sync' OR NOT EXISTS
                    (SELECT 1 FROM writes own WHERE own.command = writes.command AND own.cause != 'auto_sync'))
                ORDER BY id DESC LIMIT 1
                """;
        return select(handle, sql).findOne();
    }

    static List<Write> list(Handle handle, Subtree under, boolean editsOnly, Page page) {
        String sql = "SELECT * FROM writes WHERE done AND replaced_edit >= :edits AND " + Subtree.SQL
                + " ORDER BY id DESC LIMIT :limit OFFSET :offset";
        return under.bind(handle.createQuery(sql))
                .bind("edits", editsOnly)
                .bind("limit", page.limit())
                .bind("offset", page.offset())
                .map((row, context) -> entry(row, context).write())
                .list();
    }

    static List<LogRetention.WriteSize> sizes(Handle handle) {
        return handle.select("""
                        SELECT id, time, replaced_edit, old_digest, new_digest,
                               coalesce((SELECT length(bytes) FROM blobs WHERE digest = old_digest), 0) AS old_size,
                               coalesce((SELECT length(bytes) FROM blobs WHERE digest = new_digest), 0) AS new_size
                        FROM writes WHERE done
                        """).map(WriteLogTable::writeSize).list();
    }

    private static LogRetention.WriteSize writeSize(ResultSet row, StatementContext unused) throws SQLException {
        var sizes = new HashMap<Digest, Long>();
        long oldSize = row.getLong("old_size");
        long newSize = row.getLong("new_size");
        Columns.digest(row, "old_digest").ifPresent(digest -> sizes.put(digest, oldSize));
        Columns.digest(row, "new_digest").ifPresent(digest -> sizes.put(digest, newSize));
        return new LogRetention.WriteSize(
                row.getLong("id"), Columns.time(row, "time"), row.getBoolean("replaced_edit"), sizes);
    }

    private static ResultIterable<LoggedWrite> select(Handle handle, String sql, @Nullable Object... arguments) {
        return handle.select(sql, arguments).map(WriteLogTable::entry);
    }

    private static LoggedWrite entry(ResultSet row, StatementContext unused) throws SQLException {
        Optional<Digest> before = Columns.digest(row, "old_digest");
        Optional<Digest> after = Columns.digest(row, "new_digest");
        Write.Action action =
                after.isEmpty() ? Write.Action.DELETE : before.isEmpty() ? Write.Action.CREATE : Write.Action.REPLACE;
        var write = new Write(
                row.getLong("id"),
                Columns.time(row, "time"),
                Columns.path(row, "path"),
                action,
                Names.parse(Write.Cause.class, row.getString("cause")),
                row.getBoolean("replaced_edit"),
                Columns.longOrNull(row, "undone_by"),
                Columns.longOrNull(row, "command"));
        String mode = row.getString("old_mode");
        return new LoggedWrite(
                write,
                before,
                mode == null ? FileModes.ORDINARY : PosixFilePermissions.fromString(mode),
                after,
                row.getInt("made_folders"));
    }
}
