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
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The log as the user sees it, kept within its bound. */
public record WriteLog(Database database, Supplier<Settings> settings, Clock clock) {
    private static final byte[] NOTHING = new byte[0];

    /** Newest first. */
    public List<Write> list(Path under, boolean editsOnly, Page page) {
        return database.read(handle -> WriteLogTable.list(handle, Subtree.of(RealPaths.of(under)), editsOnly, page));
    }

    public Write get(long id) {
        return entry(id).write();
    }

    public Diff diff(long id) {
        WriteLogTable.Entry entry = entry(id);
        Path path = entry.write().path();
        return Diffs.between(path, path + " (before)", bytes(entry.before()), path + " (after)", bytes(entry.after()));
    }

    public byte[] replacedBytes(long id) {
        WriteLogTable.Entry entry = entry(id);
        if (entry.before().isEmpty()) {
            throw ProblemException.notFound(
                    "nothing_replaced",
                    "write " + id + " created " + entry.write().path() + ", so it replaced nothing",
                    "`strayctl log show " + id + "` shows what it wrote.");
        }
        return bytes(entry.before());
    }

    /** For the writes worker only, so that no write is under way. */
    public void prune() {
        List<Long> expired =
                LogRetention.of(settings.get()).expired(database.read(WriteLogTable::weigh), clock.instant());
        database.update(handle -> {
            expired.forEach(id -> WriteLogTable.drop(handle, id));
            OutputTable.trim(handle);
            BlobTable.dropUnused(handle);
        });
    }

    WriteLogTable.Entry entry(long id) {
        return database.read(handle -> WriteLogTable.find(handle, id))
                .orElseThrow(
                        () -> ProblemException.notFound(
                                "no_such_write",
                                "the log has no write " + id,
                                "`strayctl log` lists the writes. Old ones leave it as log.keep_days and log.keep_megabytes say."));
    }

    private byte[] bytes(Optional<Digest> digest) {
        return digest.map(found ->
                        database.read(handle -> BlobTable.get(handle, found)).bytes())
                .orElse(NOTHING);
    }
}
