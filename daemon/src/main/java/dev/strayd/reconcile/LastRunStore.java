package dev.strayd.reconcile;

import static java.util.stream.Collectors.toMap;

import dev.strayd.disk.Digest;
import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import java.nio.file.Path;
import java.util.Map;
import org.jdbi.v3.core.Handle;

/** Stores what each mirror and each watched project found at its last run, so that the next can tell what has changed. */
final class LastRunStore {
    /**
     * What one run found.
     *
     * @param behind the outputs that the run left behind, with {@link #ABSENT} for one that was missing
     */
    record LastRun(Map<Path, Digest> sources, Map<Path, Digest> behind) {}

    static final Digest ABSENT = new Digest("");

    private final Database database;

    LastRunStore(Database database) {
        this.database = database;
    }

    /** Returns the last run for a mirror's target or a project. */
    LastRun of(Path subject) {
        return database.read(handle -> new LastRun(digests(handle, subject, false), digests(handle, subject, true)));
    }

    void put(Path subject, LastRun run) {
        LastRun old = of(subject);
        if (!old.equals(run)) {
            database.update(handle -> {
                replace(handle, subject, false, old.sources(), run.sources());
                replace(handle, subject, true, old.behind(), run.behind());
            });
        }
    }

    private static Map<Path, Digest> digests(Handle handle, Path subject, boolean behind) {
        return handle.select("SELECT * FROM last_runs WHERE subject = ? AND behind = ?", subject.toString(), behind)
                .map((row, context) -> Map.entry(Columns.path(row, "path"), new Digest(row.getString("digest"))))
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Writes only the rows that differ, since a project can have thousands of sources. */
    private static void replace(
            Handle handle, Path subject, boolean behind, Map<Path, Digest> old, Map<Path, Digest> now) {
        String delete = "DELETE FROM last_runs WHERE subject = ? AND behind = ? AND path = ?";
        old.keySet().stream()
                .filter(path -> !now.containsKey(path))
                .forEach(path -> handle.execute(delete, subject.toString(), behind, path.toString()));
        now.forEach((path, digest) -> {
            if (!digest.equals(old.get(path))) {
                handle.execute(
                        "INSERT OR REPLACE INTO last_runs VALUES (?, ?, ?, ?)",
                        subject.toString(),
                        behind,
                        path.toString(),
                        digest.hex());
            }
        });
    }
}
