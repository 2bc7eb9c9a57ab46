package dev.strayd.store;

import dev.strayd.disk.PrivateFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jdbi.v3.core.JdbiException;
import org.slf4j.LoggerFactory;

/**
 * Backs up the user's setup that no scan can recover, for repairing a damaged database. The backup holds no file's
 * text. It may be an hour old, so it is cautious: its mirrors are disabled, and a note counts as private unless the
 * note's own file records whether it is.
 */
public final class SetupBackup {
    private static final List<String> TABLES = List.of(
            "roots",
            "paths",
            "path_tags",
            "tag_mirrors",
            "mirrors",
            "notes",
            "strayfiles",
            "untracked",
            "private_versions");

    private SetupBackup() {}

    static Path of(Path database) {
        return Path.of(database + ".spare");
    }

    /** Replaces the backup with a current one. A failure is logged, and leaves the previous backup in place. */
    public static void renew(Database database) {
        Path next = Path.of(of(database.file()) + ".new");
        try {
            PrivateFiles.delete(next);
            PrivateFiles.createIfAbsent(next);
            database.updateWithAttached(next, handle -> {
                TABLES.forEach(
                        table -> handle.execute("CREATE TABLE other." + table + " AS SELECT * FROM main." + table));
                handle.execute("UPDATE other.mirrors SET enabled = 0, state = 'disabled', error = NULL");
                handle.execute("UPDATE other.tag_mirrors SET enabled = 0");
                handle.execute("DELETE FROM other.notes WHERE missing OR deleted_at IS NOT NULL");
                handle.execute(
                        "UPDATE other.notes SET title = NULL, owned = 0, sync = sync AND method IN ('frontmatter', 'comment')");
            });
            PrivateFiles.rename(next, of(database.file()));
        } catch (IOException | JdbiException e) {
            LoggerFactory.getLogger(SetupBackup.class).warn("Could not renew the database's spare: {}", e.getMessage());
        }
    }
}
