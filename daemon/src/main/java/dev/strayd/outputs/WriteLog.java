package dev.strayd.outputs;

import dev.strayd.config.Settings;
import dev.strayd.disk.Digest;
import dev.strayd.disk.RealPaths;
import dev.strayd.spec.Diff;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import dev.strayd.store.Database;
import dev.strayd.store.Page;
import dev.strayd.store.Subtree;
import dev.strayd.text.Diffs;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads the log of writes for {@code strayctl log}, and prunes it to the configured limits. */
final class WriteLog {
    private static final Duration MAX_PRUNE_INTERVAL = Duration.ofDays(1);

    private final Database database;
    private final Supplier<Settings> settings;
    private final Clock clock;
    private long newestIdAtLastPrune = -1;
    private long lastPruneNanos = System.nanoTime();

    WriteLog(Database database, Supplier<Settings> settings, Clock clock) {
        this.database = database;
        this.settings = settings;
        this.clock = clock;
    }

    /** Returns a page of the writes at or under a path, the newest first. */
    List<Write> list(Path under, boolean editsOnly, Page page) {
        return database.read(handle -> WriteLogTable.list(handle, Subtree.of(RealPaths.of(under)), editsOnly, page));
    }

    Diff diff(long id) {
        WriteLogTable.LoggedWrite entry = entry(id);
        Path path = entry.write().path();
        return Diffs.between(path, path + " (before)", bytes(entry.before()), path + " (after)", bytes(entry.after()));
    }

    byte[] replacedBytes(long id) {
        WriteLogTable.LoggedWrite entry = entry(id);
        if (entry.before().isEmpty()) {
            throw ProblemException.notFound(
                    "nothing_replaced",
                    "write " + id + " created " + entry.write().path() + ", so it replaced nothing",
                    "`strayctl log show " + id + "` shows what it wrote.");
        }
        return bytes(entry.before());
    }

    /** Prunes the log if it has grown since the last pruning, or a day has passed. No write may be under way. */
    void pruneIfDue() {
        long newestId = database.read(WriteLogTable::newestId);
        if (newestId == newestIdAtLastPrune && System.nanoTime() - lastPruneNanos <= MAX_PRUNE_INTERVAL.toNanos()) {
            return;
        }
        List<Long> expired =
                LogRetention.of(settings.get()).expired(database.read(WriteLogTable::sizes), clock.instant());
        database.update(handle -> {
            expired.forEach(id -> WriteLogTable.expire(handle, id));
            OutputTable.trim(handle);
            BlobTable.dropUnused(handle);
        });
        newestIdAtLastPrune = newestId;
        lastPruneNanos = System.nanoTime();
    }

    WriteLogTable.LoggedWrite entry(long id) {
        String remedy =
                "`strayctl log` lists the writes. Old ones leave it as log.keep_days and log.keep_megabytes say.";
        return database.read(handle -> WriteLogTable.find(handle, id))
                .orElseThrow(() -> ProblemException.notFound("no_such_write", "the log has no write " + id, remedy));
    }

    private byte[] bytes(Optional<Digest> digest) {
        return digest.isEmpty()
                ? new byte[0]
                : database.read(handle -> BlobTable.get(handle, digest.get())).bytes();
    }
}
