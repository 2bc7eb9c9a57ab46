package dev.strayd.paths;

import dev.strayd.spec.Event;
import dev.strayd.spec.Removal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** One transaction on the paths, which remembers what it changed. */
public final class PathTransaction {
    record Changed(Event.Type type, Path path, String shortId) {}

    private final PathTable table;
    private final Instant now;
    private final List<Changed> changes = new ArrayList<>();
    private final List<PathRow> written = new ArrayList<>();

    PathTransaction(Handle handle, Instant now) {
        this.table = new PathTable(handle);
        this.now = now;
    }

    public PathTable table() {
        return table;
    }

    public TrashTable trash() {
        return new TrashTable(table.handle(), now);
    }

    public Instant now() {
        return now;
    }

    /** It keeps its id, unless another path has that. */
    public PathRow add(PathRow one) {
        PathRow added =
                one.shortId().isEmpty() || table.withId(one.shortId()).isPresent() ? one.known(table.freshId()) : one;
        table.put(added);
        written.add(added);
        note(Event.Type.PATH_ADDED, added);
        return added;
    }

    public PathRow change(PathRow one) {
        table.put(one);
        written.add(one);
        note(Event.Type.PATH_CHANGED, one);
        return one;
    }

    /** Into the trash as one batch, unless it is for good. */
    public Removal remove(List<PathRow> paths, boolean hard) {
        Long batch = hard || paths.isEmpty() ? null : trash().newBatch();
        for (PathRow one : paths) {
            if (batch != null) {
                trash().put(new TrashTable.Item(one, now, batch));
            }
            table.delete(one);
            note(Event.Type.PATH_REMOVED, one);
        }
        return new Removal(batch, paths.stream().map(PathRow::removed).toList());
    }

    /** For one that was merged into another. */
    void forgotten(PathRow one) {
        note(Event.Type.PATH_REMOVED, one);
    }

    /** The last step of the transaction. Returns what it changed. */
    List<Changed> finish() {
        if (!written.isEmpty()) {
            table.indexTexts(written);
        }
        return changes;
    }

    private void note(Event.Type type, PathRow one) {
        changes.add(new Changed(type, one.path(), one.shortId()));
    }
}
