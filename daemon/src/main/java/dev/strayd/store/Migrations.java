package dev.strayd.store;

import dev.strayd.disk.PrivateFiles;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.UnableToExecuteStatementException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The scripts that build the schema. A database's {@code user_version} counts the scripts that have run on it. */
public record Migrations(List<String> scripts) {
    private static final Logger LOG = LoggerFactory.getLogger(Migrations.class);

    /** The letters "stry" in ASCII, which mark a database as strayd's and not another program's. */
    private static final int APPLICATION_ID = 0x73747279;

    /** The scripts in order. Only append to this list, because released scripts have already run on users' files. */
    private static final List<String> NAMES = List.of(
            "001-index-and-mirrors.sql",
            "002-rules.sql",
            "003-paths.sql",
            "004-undo-together.sql",
            "005-notes.sql",
            "006-sync.sql",
            "007-dashboard.sql",
            "008-private-versions.sql",
            "009-commands.sql",
            "010-last-runs.sql",
            "011-work-trees.sql",
            "012-note-trees.sql");

    public static Migrations released() {
        return new Migrations(NAMES.stream()
                .map(name -> Resources.text(Migrations.class, name))
                .toList());
    }

    void requireUsable(Path file) throws IOException {
        if (Files.notExists(file) || Files.size(file) == 0) {
            return;
        }
        try (Handle handle = Database.openToRead(file)) {
            int version = Sql.number(handle, "PRAGMA user_version");
            if (version > scripts.size()) {
                throw ProblemException.misconfigured(
                        "database_newer",
                        file + " was written by a newer strayd: its format version is " + version
                                + " and this one knows up to " + scripts.size() + ". It was left untouched",
                        "Upgrade strayd, or set STRAYD_DB to another file.");
            }
            boolean empty = version == 0 && Sql.number(handle, "SELECT count(*) FROM sqlite_schema") == 0;
            if (!empty && Sql.number(handle, "PRAGMA application_id") != APPLICATION_ID) {
                throw ProblemException.misconfigured(
                        "database_foreign",
                        file + " is another program's database. It was left untouched",
                        "Set STRAYD_DB to another file.");
            }
        }
    }

    /** Runs the pending scripts in one transaction, after making a backup copy of an existing database. */
    void apply(Handle handle, Path file) throws IOException {
        int version = Sql.number(handle, "PRAGMA user_version");
        if (version == scripts.size()) {
            return;
        }
        if (version > 0) {
            Path copy = Path.of(file + ".v" + version + ".bak");
            Files.deleteIfExists(copy);
            PrivateFiles.createIfAbsent(copy);
            handle.execute("VACUUM INTO ?", copy.toString());
            LOG.info("Migrating the database from format {} to {}; a copy is at {}", version, scripts.size(), copy);
        }
        handle.useTransaction(transaction -> {
            for (String script : scripts.subList(version, scripts.size())) {
                run(transaction, script);
            }
            transaction.execute("PRAGMA application_id = " + APPLICATION_ID);
            transaction.execute("PRAGMA user_version = " + scripts.size());
        });
    }

    /** Hands a script straight to SQLite. Jdbi would parse it first, which is most of the time that a new database takes. */
    private static void run(Handle handle, String script) {
        try (Statement statement = handle.getConnection().createStatement()) {
            statement.executeUpdate(script);
        } catch (SQLException e) {
            throw new UnableToExecuteStatementException(e, null);
        }
    }
}
