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
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.sqlite.SQLiteConfig;

/** One writer and a few readers, all kept open. With a write-ahead log, a reader never waits for the writer. */
public final class Database implements AutoCloseable {
    private static final int READERS = 3;
    private static final int CACHE_KIBIBYTES = 512;
    private static final int LARGE_CACHE_KIBIBYTES = 32 << 10;
    private static final String SUSPECT = ".suspect";

    private final Path file;
    private final Handle writer;
    private final BlockingQueue<Handle> readers = new ArrayBlockingQueue<>(READERS);

    // Fair, so that a mirror's write gets in between two batches of a large scan.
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
            // For each connection. The system caches the file anyway, and gives that memory back.
            config.setCacheSize(-CACHE_KIBIBYTES);
            // Otherwise the driver runs a pattern match and a query of its own after each insert.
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

    /** With the files that SQLite keeps beside it. */
    public static void delete(Path file) throws IOException {
        PrivateFiles.delete(file);
        deleteCompanions(file);
    }

    static void deleteCompanions(Path file) throws IOException {
        for (String ending : List.of("-wal", "-shm", SUSPECT)) {
            PrivateFiles.delete(Path.of(file + ending));
        }
    }

    /** Whether a query has run into damage. It spares checking a large file at each start. */
    public static boolean isSuspect(Path file) {
        return Files.exists(Path.of(file + SUSPECT));
    }

    /** Looks without writing. An ordinary connection would switch the journal mode, and checkpoint when it closes. */
    public static Handle openToRead(Path file) {
        return Jdbi.open(url(file) + (Files.exists(Path.of(file + "-wal")) ? "?mode=ro" : "?immutable=1"));
    }

    /** A URI, so that a question mark in the path is not taken for the start of options. */
    static String url(Path file) {
        return "jdbc:sqlite:" + file.toUri();
    }

    /**
     * For a transaction of many rows in no order, which would otherwise push the same index pages out of the cache
     * again and again.
     */
    public static <T> T withLargeCache(Handle handle, Supplier<T> work) {
        handle.execute("PRAGMA cache_size = " + -LARGE_CACHE_KIBIBYTES);
        try {
            return work.get();
        } finally {
            handle.execute("PRAGMA cache_size = " + -CACHE_KIBIBYTES);
        }
    }

    /** SQLite's own words, without the statement and its arguments that Jdbi adds. */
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
            noteDamage(e);
            throw e;
        } finally {
            readers.add(reader);
        }
    }

    /** One transaction. It survives a crash of the daemon; the last few may be lost with the power. */
    public <T> T write(Function<Handle, T> change) {
        return transact(change, "COMMIT");
    }

    /** One transaction that is taken back, so that a dry run and the real one are the same code. */
    public <T> T dryRun(Function<Handle, T> change) {
        return transact(change, "ROLLBACK");
    }

    public void update(Consumer<Handle> change) {
        write(handle -> {
            change.accept(handle);
            return true;
        });
    }

    /** One transaction that is on the disk when this returns. */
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

    /** What SQLite finds wrong with the file; empty if it is sound. */
    public List<String> damage() {
        try {
            return read(CorruptionCheck::findings);
        } catch (JdbiException e) {
            return List.of(reason(e));
        }
    }

    Path file() {
        return file;
    }

    /** One transaction, in which another file is the schema {@code other}. */
    void attached(Path other, Consumer<Handle> change) {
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
            noteDamage(e);
            throw e;
        } finally {
            writeLock.unlock();
        }
    }

    private void noteDamage(Throwable fault) {
        try {
            if (CorruptionCheck.isCauseOf(fault)) {
                PrivateFiles.createIfAbsent(Path.of(file + SUSPECT));
            }
        } catch (IOException e) {
            fault.addSuppressed(e);
        }
    }

    /** On a full disk SQLite has already rolled back by itself, and says so when asked to again. */
    private void rollBack(Throwable cause) {
        try {
            writer.execute("ROLLBACK");
        } catch (JdbiException e) {
            cause.addSuppressed(e);
        }
    }

    private static ProblemException unusable(Path file, String reason) {
        return ProblemException.misconfigured(
                "database_unusable",
                "cannot open the database " + file + ": " + reason,
                "Check the file and its disk. Moving it away starts strayd afresh and changes none of your files.");
    }
}
