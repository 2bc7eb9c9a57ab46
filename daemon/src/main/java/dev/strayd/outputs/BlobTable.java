package dev.strayd.outputs;

import dev.strayd.disk.Digest;
import dev.strayd.disk.FileContent;
import org.jdbi.v3.core.Handle;

/** The {@code blobs} table, which stores file contents by digest for the write log and the outputs. */
final class BlobTable {
    private BlobTable() {}

    static void put(Handle handle, FileContent content) {
        handle.execute(
                "INSERT OR IGNORE INTO blobs VALUES (?, ?)", content.digest().hex(), content.bytes());
    }

    static FileContent get(Handle handle, Digest digest) {
        return handle.select("SELECT bytes FROM blobs WHERE digest = ?", digest.hex())
                .map((row, context) -> new FileContent(row.getBytes(1)))
                .one();
    }

    static void dropUnused(Handle handle) {
        handle.execute("""
                DELETE FROM blobs WHERE digest NOT IN (
                    SELECT old_digest FROM writes WHERE old_digest IS NOT NULL
                    UNION SELECT new_digest FROM writes WHERE new_digest IS NOT NULL
                    UNION SELECT last_written FROM outputs WHERE last_written IS NOT NULL)
                """);
    }
}
