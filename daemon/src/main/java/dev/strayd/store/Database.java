package dev.strayd.store;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.disk.IoErrors;
import dev.strayd.disk.PrivateFiles;
import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.sqlite.SQLiteConfig;

/** An SQLite file with one writer and a few readers, kept open. With its write-ahead log, no read waits for a write. */
public final class Database implements AutoCloseable {
    private static final int READERS = 3;
    private static final int CACHE_KIBIBYTES = 512;
    private static final String SUSPECT_SUFFIX = ".suspect";

    private final Path file;
    private final Handle writer;
    private final BlockingQueue<Handle> readers = new ArrayBlockingQueue<>(READERS);

    // The lock is fair, so that a mirror's write gets its turn between two batches of a large scan.
    private final ReentrantLock writeLock = new ReentrantLock(true);

    private Database(Path file, Jdbi jdbi, Handle writer) {
        this.file = file;
        this.writer = writer;
        for (int i = 0; i < READERS; i++) {
            Handle reader = jdbi.open();
            reader.execute("PRAGMA query_only = ON");
            readers.add(reader);
        }
    }

    public static Database open(Path file, Migrations migrations) {
        try {
            migrations.requireUsable(file);
            PrivateFiles.createIfAbsent(file);
            var config = new SQLiteConfig();
            config.setJournalMode(SQLiteConfig.JournalMode.WAL);
            config.setSynchronous(SQLiteConfig.SynchronousMode.NORMAL);
            config.enforceForeignKeys(true);
            config.setBusyTimeout(5000);
            config.setJournalSizeLimit(4 << 20);
            // Keep each connection's cache small: the system caches the file anyway, and can reclaim that memory.
            config.setCacheSize(-CACHE_KIBIBYTES);
            // With generated keys on, the driver runs a pattern match and an extra query after each insert.
            config.setGetGeneratedKeys(false);
            Jdbi jdbi = Jdbi.create(() -> config.createConnection(url(file)));
            Handle writer = jdbi.open();
            migrations.apply(writer, file);
            return new Database(file, jdbi, writer);
        } catch (IOException e) {
            throw unusable(file, IoErrors.reason(e));
        } catch (JdbiException e) {
            throw unusable(file, reason(e));
        }
    }

    /** Deletes a database file, with the write-ahead log and the other files that are kept beside it. */
    public static void delete(Path file) throws IOException {
        PrivateFiles.delete(file);
        deleteSideFiles(file);
    }

    static void deleteSideFiles(Path file) throws IOException {
        for (String ending : List.of("-wal", "-shm", SUSPECT_SUFFIX)) {
            PrivateFiles.delete(Path.of(file + ending));
        }
    }

    /** Returns whether a query has found this database corrupt, which saves checking a large file at each start. */
    public static boolean isSuspect(Path file) {
        return Files.exists(Path.of(file + SUSPECT_SUFFIX));
    }

    /** Opens a database without writing to it. A normal connection sets the journal mode, and checkpoints on close. */
    public static Handle openToRead(Path file) {
        return Jdbi.open(url(file) + (Files.exists(Path.of(file + "-wal")) ? "?mode=ro" : "?immutable=1"));
    }

    /** Returns the JDBC URL. The path is given as a URI, so that a question mark in it does not start the options. */
    static String url(Path file) {
        return "jdbc:sqlite:" + file.toUri();
    }

    /** Returns SQLite's own error message, without the statement and the arguments that Jdbi adds. */
    public static String reason(JdbiException fault) {
        return String.valueOf(requireNonNullElse(fault.getCause(), fault).getMessage());
    }

    public <T> T read(Function<Handle, T> query) {
        Handle reader;
        try {
            reader = readers.take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        try {
            return query.apply(reader);
        } catch (JdbiException e) {
            markIfCorrupt(e);
            throw e;
        } finally {
            readers.add(reader);
        }
    }

    /** Runs several queries on one snapshot, so that a row which the first names is still there for the next. */
    public <T> T readTogether(Function<Handle, T> queries) {
        return read(handle -> {
            handle.execute("BEGIN DEFERRED");
            try {
                return queries.apply(handle);
            } finally {
                handle.execute("ROLLBACK");
            }
        });
    }

    /** Runs one transaction. It survives a crash of the daemon, but a power cut may lose the last few transactions. */
    public <T> T write(Function<Handle, T> change) {
        return transact(change, "COMMIT");
    }

    /** Runs one transaction and rolls it back, so that a dry run uses the same code as the real run. */
    public <T> T dryRun(Function<Handle, T> change) {
        return transact(change, "ROLLBACK");
    }

    public void update(Consumer<Handle> change) {
        write(handle -> {
            change.accept(handle);
            return true;
        });
    }

    /** Runs one transaction, and returns only after it has been synced to disk. */
    public <T> T writeDurably(Function<Handle, T> change) {
        writeLock.lock();
        try {
            writer.execute("PRAGMA synchronous = FULL");
            try {
                return write(change);
            } finally {
                writer.execute("PRAGMA synchronous = NORMAL");
            }
        } finally {
            writeLock.unlock();
        }
    }

    /** Rebuilds the file and empties its write-ahead log, so that neither holds any bytes of deleted rows. */
    public void purge() {
        writeLock.lock();
        try {
            writer.execute("VACUUM");
            if (Sql.number(writer, "PRAGMA wal_checkpoint(TRUNCATE)") != 0) {
                throw ProblemException.conflict(
                        "database_busy",
                        "a reader keeps " + file + "-wal in use",
                        "Close the program that has the database open.");
            }
        } finally {
            writeLock.unlock();
        }
    }

    /** Returns the problems that SQLite's integrity check finds; the list is empty if the database is intact. */
    public List<String> damage() {
        try {
            return read(CorruptionCheck::quickCheck);
        } catch (JdbiException e) {
            return List.of(reason(e));
        }
    }

    Path file() {
        return file;
    }

    /** Runs one transaction with a second database file attached as the schema {@code other}. */
    void updateWithAttached(Path other, Consumer<Handle> change) {
        writeLock.lock();
        try {
            writer.execute("ATTACH ? AS other", other.toUri().toString());
            try {
                update(change);
            } finally {
                writer.execute("DETACH other");
            }
        } finally {
            writeLock.unlock();
        }
    }

    @Override
    public void close() {
        readers.forEach(Handle::close);
        writeLock.lock();
        try {
            writer.close();
        } finally {
            writeLock.unlock();
        }
    }

    private <T> T transact(Function<Handle, T> change, String end) {
        writeLock.lock();
        try {
            writer.execute("BEGIN IMMEDIATE");
            T result = change.apply(writer);
            writer.execute(end);
            return result;
        } catch (RuntimeException | Error e) {
            rollBack(e);
            markIfCorrupt(e);
            throw e;
        } finally {
            writeLock.unlock();
        }
    }

    private void markIfCorrupt(Throwable fault) {
        try {
            if (CorruptionCheck.isCauseOf(fault)) {
                PrivateFiles.createIfAbsent(Path.of(file + SUSPECT_SUFFIX));
            }
        } catch (IOException e) {
            fault.addSuppressed(e);
        }
    }

    /** Rolls back without hiding the cause. On a full disk SQLite has rolled back already, and this rollback fails. */
    private void rollBack(Throwable cause) {
        try {
            writer.execute("ROLLBACK");
        } catch (JdbiException e) {
            cause.addSuppressed(e);
        }
    }

    private static ProblemException unusable(Path file, String reason) {
        String detail = "cannot open the database " + file + ": " + reason;
        String remedy =
                "Check the file and its disk. Moving it away starts strayd afresh and changes none of your files.";
        return ProblemException.misconfigured("database_unusable", detail, remedy);
    }
}
