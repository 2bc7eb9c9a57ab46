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

/** Telling a damaged database from one that is only out of reach. */
public final class CorruptionCheck {
    private static final byte[] HEADER = "SQLite format 3".getBytes(UTF_8);

    private CorruptionCheck() {}

    /** What is wrong with the file, if anything. It is read whole, and not changed. */
    public static Optional<String> in(Path file, Migrations migrations) throws IOException {
        if (Files.notExists(file) || Files.size(file) == 0) {
            return Optional.of("it is empty")
                    .filter(unused -> Files.exists(file) && Files.exists(SetupBackup.of(file)));
        }
        try {
            migrations.requireUsable(file);
            try (Handle handle = Database.openToRead(file)) {
                return findings(handle).stream().findFirst();
            }
        } catch (JdbiException e) {
            return Optional.of(Database.reason(e)).filter(unused -> isCauseOf(e));
        }
    }

    /**
     * Whether strayd has used this file. One that never was a database may be anything that STRAYD_DB was pointed at.
     */
    public static boolean wasADatabase(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(HEADER.length), HEADER) || Files.exists(SetupBackup.of(file));
        }
    }

    static List<String> findings(Handle handle) {
        return handle.createQuery("PRAGMA quick_check(5)").mapTo(String.class).list().stream()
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
