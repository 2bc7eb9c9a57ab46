package dev.strayd.outputs;

import static java.util.stream.Collectors.toMap;

import dev.strayd.disk.Digest;
import dev.strayd.store.Columns;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** The {@code outputs} and {@code output_versions} tables, which record what strayd has written to each output. */
final class OutputTable {
    /** How many past versions are recognised as strayd's own, as after a checkout. Older ones count as drift. */
    private static final int VERSIONS_PER_OUTPUT = 1000;

    record OutputRow(Optional<Digest> lastWritten, boolean held) {}

    private OutputTable() {}

    static OutputRow row(Handle handle, Path path) {
        return handle.select("SELECT last_written, held FROM outputs WHERE path = ?", path.toString())
                .map((row, context) -> new OutputRow(Columns.digest(row, "last_written"), row.getBoolean("held")))
                .findOne()
                .orElse(new OutputRow(Optional.empty(), false));
    }

    static boolean has(Handle handle, Path path) {
        return exists(handle, "outputs WHERE path = ?", path.toString());
    }

    static boolean isMirrorTarget(Handle handle, Path path) {
        return exists(handle, "mirrors WHERE target = ?", path.toString());
    }

    static boolean wrote(Handle handle, Path path, Digest digest) {
        return exists(handle, "output_versions WHERE path = ? AND digest = ?", path.toString(), digest.hex());
    }

    private static boolean exists(Handle handle, String from, Object... arguments) {
        return handle.select("SELECT EXISTS (SELECT 1 FROM " + from + ")", arguments)
                .mapTo(Boolean.class)
                .one();
    }

    /** Returns the digests of an output's recent versions whose bytes are still stored, the newest first. */
    static List<Digest> recent(Handle handle, Path path) {
        return handle.select(
                        "SELECT digest FROM output_versions JOIN blobs USING (digest) WHERE path = ? ORDER BY id DESC LIMIT 20",
                        path.toString())
                .map((row, context) -> new Digest(row.getString(1)))
                .list();
    }

    static void claim(Handle handle, Path path) {
        handle.execute("INSERT OR IGNORE INTO outputs (path) VALUES (?)", path.toString());
    }

    static void restoreCopiedVersions(Handle handle, Path path) {
        handle.execute("""
                INSERT OR IGNORE INTO output_versions (path, digest)
                SELECT path, new_digest FROM writes
                WHERE path = ? AND done AND undone_by IS NULL AND cause IN ('auto_sync', 'mirror_add', 'mirror_sync')
                ORDER BY id
                """, path.toString());
    }

    /** Records bytes as strayd's own. Call this before the rename, so that a crash cannot make them look like drift. */
    static void addVersion(Handle handle, Path path, Digest digest) {
        handle.execute(
                "INSERT OR REPLACE INTO output_versions (path, digest) VALUES (?, ?)", path.toString(), digest.hex());
    }

    /** Records what an output holds of strayd's. For a command, it keeps the earlier record too, for undo. */
    static void setLastWritten(Handle handle, Path path, Digest digest, @Nullable Long command) {
        if (command != null) {
            handle.execute("""
                    INSERT OR IGNORE INTO command_outputs
                    SELECT ?, path, last_written FROM outputs WHERE path = ? AND last_written != ?
                    """, command, path.toString(), digest.hex());
        }
        handle.execute("UPDATE outputs SET last_written = ?, held = 0 WHERE path = ?", digest.hex(), path.toString());
    }

    /** Goes back to an earlier record. The later bytes stop counting as strayd's, since they may be an adopted edit. */
    static void revertLastWritten(Handle handle, Path path, Digest earlier, @Nullable Long command) {
        String sql =
                "DELETE FROM output_versions WHERE (path, digest) IN (SELECT path, last_written FROM outputs WHERE path = ?)";
        if (has(handle, path)) {
            handle.execute(sql, path.toString());
            addVersion(handle, path, earlier);
            setLastWritten(handle, path, earlier, command);
        }
    }

    /** Returns what strayd had last written, before a command, to each output whose record the command changed. */
    static Map<Path, Digest> beforeCommand(Handle handle, long command) {
        String sql = "SELECT path, digest FROM command_outputs JOIN blobs ON digest = last_written WHERE command = ?";
        return handle.select(sql, command)
                .map((row, context) -> Map.entry(Columns.path(row, "path"), new Digest(row.getString("digest"))))
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Stops automatic writes to an output until it is next written. Returns false if the path is no output. */
    static boolean hold(Handle handle, Path path) {
        return handle.execute("UPDATE outputs SET held = 1 WHERE path = ?", path.toString()) > 0;
    }

    static void release(Handle handle, Path path) {
        handle.execute("DELETE FROM outputs WHERE path = ?", path.toString());
    }

    static void trim(Handle handle) {
        handle.execute(
                "DELETE FROM last_runs WHERE subject NOT IN (SELECT path FROM outputs UNION SELECT path FROM rules_projects)");
        handle.execute(
                "DELETE FROM command_outputs WHERE command NOT IN (SELECT command FROM writes WHERE command IS NOT NULL)");
        handle.execute("""
                DELETE FROM output_versions WHERE id IN (
                    SELECT id FROM (SELECT id, row_number() OVER (PARTITION BY path ORDER BY id DESC) AS age
                                    FROM output_versions)
                    WHERE age > ?)
                """, VERSIONS_PER_OUTPUT);
    }
}
