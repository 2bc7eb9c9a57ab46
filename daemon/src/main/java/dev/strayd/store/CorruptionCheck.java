package dev.strayd.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Checks whether a database file is corrupt, as opposed to only locked or unreadable. */
public final class CorruptionCheck {
    private static final byte[] HEADER = "SQLite format 3".getBytes(UTF_8);

    private CorruptionCheck() {}

    /** Returns a description of the database file's damage, if it has any. Reads the whole file and changes nothing. */
    public static Optional<String> findDamage(Path file, Migrations migrations) throws IOException {
        if (Files.notExists(file) || Files.size(file) == 0) {
            boolean wasInUse = Files.exists(file) && Files.exists(SetupBackup.of(file));
            return wasInUse ? Optional.of("it is empty") : Optional.empty();
        }
        try {
            migrations.requireUsable(file);
            try (Handle handle = Database.openToRead(file)) {
                return quickCheck(handle).stream().findFirst();
            }
        } catch (JdbiException e) {
            return isCauseOf(e) ? Optional.of(Database.reason(e)) : Optional.empty();
        }
    }

    /** Returns whether the file is or was a database. If not, STRAYD_DB may name an unrelated file of the user's. */
    public static boolean wasADatabase(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(HEADER.length), HEADER) || Files.exists(SetupBackup.of(file));
        }
    }

    static List<String> quickCheck(Handle handle) {
        return Sql.strings(handle, "PRAGMA quick_check(5)").stream()
                .filter(line -> !line.equals("ok"))
                .map(line ->
                        line.replaceFirst("^\\*.*\n", "").lines().findFirst().orElse(line))
                .toList();
    }

    public static boolean isCauseOf(Throwable fault) {
        Set<Integer> codes = Set.of(SQLiteErrorCode.SQLITE_CORRUPT.code, SQLiteErrorCode.SQLITE_NOTADB.code);
        return Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause ->
                        cause instanceof SQLiteException found && codes.contains(found.getResultCode().code & 0xff));
    }
}
