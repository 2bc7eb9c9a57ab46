package dev.strayd.outputs;

import dev.strayd.disk.Digest;
import dev.strayd.disk.FileContent;
import dev.strayd.store.Sql;
import org.jdbi.v3.core.Handle;

/** The {@code blobs} table, which stores file contents by digest for the write log and the outputs. */
final class BlobTable {
    private static final int SMALL_BYTES = 64 << 10;

    private BlobTable() {}

    static void put(Handle handle, FileContent content) {
        String digest = content.digest().hex();
        // Binding the bytes copies them even if the insert is then ignored, which only for small ones is cheaper than
        // asking.
        if (content.bytes().length <= SMALL_BYTES
                || Sql.strings(handle, "SELECT digest FROM blobs WHERE digest = ?", digest)
                        .isEmpty()) {
            handle.execute("INSERT OR IGNORE INTO blobs VALUES (?, ?)", digest, content.bytes());
        }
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
                    UNION SELECT last_written FROM command_outputs
                    UNION SELECT last_written FROM outputs WHERE last_written IS NOT NULL)
                """);
    }
}
