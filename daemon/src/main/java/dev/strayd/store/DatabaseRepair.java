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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts a new database in the place of a damaged one, with every row that can still be read. */
public final class DatabaseRepair {
    private static final Logger LOG = LoggerFactory.getLogger(DatabaseRepair.class);
    private static final String ASIDE = ".damaged-";
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss.SSS").withZone(ZoneOffset.UTC);

    private DatabaseRepair() {}

    /**
     * The damaged file is copied aside first and replaced last, so a crash in between only means doing it again.
     *
     * @param mend makes again what follows from the rows, and drops those that lack what they need; it is told which tables were not whole
     */
    public static void replace(Path file, Migrations migrations, Instant now, BiConsumer<Handle, List<String>> mend)
            throws IOException {
        Path aside = Path.of(file + ASIDE + STAMP.format(now));
        Path next = Path.of(file + ".new");
        Database.delete(next);
        try {
            for (String ending : List.of("", "-wal")) {
                PrivateFiles.copy(Path.of(file + ending), Path.of(aside + ending));
            }
            try (Database fresh = Database.open(next, migrations)) {
                fresh.update(handle -> {
                    handle.execute("PRAGMA defer_foreign_keys = ON");
                    List<String> tables = names(
                            handle,
                            "SELECT name FROM pragma_table_list WHERE schema = 'main' AND type = 'table' AND name NOT LIKE 'sqlite%'");
                    var broken = new ArrayList<String>();
                    for (String table : tables) {
                        if (!copy(table, file, "", handle)) {
                            broken.add(table);
                            rescue(table, file, handle);
                        }
                    }
                    LOG.warn("These tables could not be read to their end: {}", broken);
                    tables.forEach(table -> dropOrphans(table, handle));
                    mend.accept(handle, broken);
                });
            }
        } catch (IOException | RuntimeException e) {
            Database.delete(aside);
            throw e;
        }
        Database.deleteCompanions(file);
        PrivateFiles.rename(next, file);
    }

    /** The damaged files that were set aside, and that the user has not deleted yet. */
    public static List<Path> setAside(Path file) {
        try (Stream<Path> beside = Files.list(requireNonNull(file.getParent()))) {
            return beside.filter(path -> path.toString().matches(Pattern.quote(file + ASIDE) + "[-.\\d]+"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    /** From the other end towards the damage, and then from the spare. */
    private static void rescue(String table, Path damaged, Handle into) {

        List<String> key = keyOf(table, into);
        boolean byRowid = into.select("SELECT NOT wr FROM pragma_table_list(?)", table)
                .mapTo(Boolean.class)
                .one();
        copy(table, damaged, " ORDER BY " + String.join(" DESC, ", byRowid ? List.of("rowid") : key) + " DESC", into);

        if (Files.exists(SetupBackup.of(damaged))) {
            copy(table, SetupBackup.of(damaged), "", into);
        }
    }

    /** Returns whether it got to the end. */
    private static boolean copy(String table, Path from, String order, Handle into) {
        try (Handle source = Database.openToRead(from)) {
            // Without this a file that is cut short is refused whole.
            source.execute("PRAGMA writable_schema = ON");
            List<String> columns = names(source, "SELECT name FROM pragma_table_info('" + table + "')");
            String insert = "INSERT OR IGNORE INTO " + table + " (" + String.join(", ", columns) + ") VALUES (?"
                    + ", ?".repeat(Math.max(0, columns.size() - 1)) + ")";
            source.createQuery("SELECT * FROM " + table + order)
                    .map((row, context) -> {
                        var values = new Object[columns.size()];
                        for (int column = 0; column < values.length; column++) {
                            values[column] = row.getObject(column + 1);
                        }
                        return values;
                    })
                    .forEach(values -> into.execute(insert, values));
            return true;
        } catch (JdbiException e) {
            // A full disk is no reason to give rows up.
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
                .forEach(link -> handle.execute("DELETE FROM " + table + " WHERE " + link.getValue()
                        + " IS NOT NULL AND " + link.getValue() + " NOT IN (SELECT "
                        + keyOf(link.getKey(), handle).get(0) + " FROM " + link.getKey() + ")"));
    }

    private static List<String> keyOf(String table, Handle handle) {
        return names(handle, "SELECT name FROM pragma_table_info('" + table + "') WHERE pk ORDER BY pk");
    }

    private static List<String> names(Handle handle, String query) {
        return handle.createQuery(query).mapTo(String.class).list();
    }
}
