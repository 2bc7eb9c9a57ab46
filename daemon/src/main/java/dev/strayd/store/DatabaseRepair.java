package dev.strayd.store;

import static java.util.Objects.requireNonNull;

import dev.strayd.disk.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.jdbi.v3.core.mapper.RowMapper;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Replaces a damaged database with a new one that holds every row that can still be read. */
public final class DatabaseRepair {
    private static final Logger LOG = LoggerFactory.getLogger(DatabaseRepair.class);
    private static final String DAMAGED_SUFFIX = ".damaged-";
    private static final DateTimeFormatter TIMESTAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss.SSS").withZone(ZoneOffset.UTC);

    private DatabaseRepair() {}

    /**
     * Rebuilds the database. The damaged file is copied aside first and replaced last, so a crash only repeats the
     * repair.
     *
     * @param repair rebuilds derived data and drops incomplete rows, given the names of the partly unreadable tables
     */
    public static void replace(Path file, Migrations migrations, Instant now, BiConsumer<Handle, List<String>> repair)
            throws IOException {
        Path aside = Path.of(file + DAMAGED_SUFFIX + TIMESTAMP.format(now));
        Path next = Path.of(file + ".new");
        Database.delete(next);
        try {
            for (String ending : List.of("", "-wal")) {
                PrivateFiles.copy(Path.of(file + ending), Path.of(aside + ending));
            }
            try (Database fresh = Database.open(next, migrations)) {
                fresh.update(handle -> repair.accept(handle, copyTables(file, handle)));
            }
        } catch (IOException | RuntimeException e) {
            Database.delete(aside);
            throw e;
        }
        Database.deleteSideFiles(file);
        PrivateFiles.rename(next, file);
    }

    /** Lists the copies of damaged databases that repairs have set aside and the user has not deleted yet. */
    public static List<Path> damagedCopies(Path file) {
        try (Stream<Path> siblings = Files.list(requireNonNull(file.getParent()))) {
            return siblings.filter(path -> path.toString().matches(Pattern.quote(file + DAMAGED_SUFFIX) + "[-.\\d]+"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    /** Copies every readable row, and returns the names of the tables that could not be read to their end. */
    private static List<String> copyTables(Path damaged, Handle into) {
        into.execute("PRAGMA defer_foreign_keys = ON");
        List<String> tables = Sql.strings(
                into,
                "SELECT name FROM pragma_table_list WHERE schema = 'main' AND type = 'table' AND name NOT LIKE 'sqlite%'");
        var broken = new ArrayList<String>();
        for (String table : tables) {
            if (!copy(table, damaged, "", into)) {
                broken.add(table);
                recoverRest(table, damaged, into);
            }
        }
        LOG.warn("These tables could not be read to their end: {}", broken);
        tables.forEach(table -> dropOrphans(table, into));
        return broken;
    }

    /** Recovers more rows of a damaged table: first by reading it backwards from its end, then from the backup. */
    private static void recoverRest(String table, Path damaged, Handle into) {

        List<String> key = primaryKeyOf(table, into);
        boolean byRowid = Sql.number(into, "SELECT wr FROM pragma_table_list(?)", table) == 0;
        copy(table, damaged, " ORDER BY " + String.join(" DESC, ", byRowid ? List.of("rowid") : key) + " DESC", into);

        if (Files.exists(SetupBackup.of(damaged))) {
            copy(table, SetupBackup.of(damaged), "", into);
        }
    }

    /** Copies a table's rows until one is unreadable, and returns whether the whole table was copied. */
    private static boolean copy(String table, Path from, String order, Handle into) {
        try (Handle source = Database.openToRead(from)) {
            // Without this pragma, SQLite refuses to read any part of a truncated file.
            source.execute("PRAGMA writable_schema = ON");
            List<String> columns = Sql.strings(source, "SELECT name FROM pragma_table_info('" + table + "')");
            String insert = "INSERT OR IGNORE INTO " + table + " (" + String.join(", ", columns) + ") VALUES (?"
                    + ", ?".repeat(Math.max(0, columns.size() - 1)) + ")";
            RowMapper<Object[]> toValues = (row, context) -> {
                var values = new Object[columns.size()];
                for (int column = 0; column < values.length; column++) {
                    values[column] = row.getObject(column + 1);
                }
                return values;
            };
            source.select("SELECT * FROM " + table + order)
                    .map(toValues)
                    .forEach(values -> into.execute(insert, values));
            return true;
        } catch (JdbiException e) {
            // A full disk or an I/O error is not corruption, so fail the repair instead of dropping the remaining rows.
            if (Database.reason(e).matches("(?s)\\[SQLITE_(FULL|IOERR).*")) {
                throw e;
            }
            return false;
        }
    }

    private static void dropOrphans(String table, Handle handle) {
        handle.select("SELECT \"table\", \"from\" FROM pragma_foreign_key_list(?)", table)
                .map((row, context) -> Map.entry(row.getString(1), row.getString(2)))
                .list()
                .forEach(foreignKey -> handle.execute("DELETE FROM " + table + " WHERE " + foreignKey.getValue()
                        + " IS NOT NULL AND " + foreignKey.getValue() + " NOT IN (SELECT "
                        + primaryKeyOf(foreignKey.getKey(), handle).get(0) + " FROM " + foreignKey.getKey() + ")"));
    }

    private static List<String> primaryKeyOf(String table, Handle handle) {
        return Sql.strings(handle, "SELECT name FROM pragma_table_info('" + table + "') WHERE pk ORDER BY pk");
    }
}
