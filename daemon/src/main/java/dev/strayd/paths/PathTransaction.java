package dev.strayd.paths;

import dev.strayd.disk.DirectoryIdentity;
import dev.strayd.spec.Event;
import dev.strayd.store.DirectoryMoves;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** One transaction on the registered paths. It collects an event for each change, to publish after the commit. */
public final class PathTransaction {
    record PendingEvent(Event.Type type, Path path, String shortId) {}

    private final PathTable table;
    private final TrashTable trash;
    private final Instant now;
    private final List<PendingEvent> events = new ArrayList<>();
    private final List<PathRow> written = new ArrayList<>();

    PathTransaction(Handle handle, StatementCache statements, Instant now) {
        this.table = new PathTable(handle, statements);
        this.trash = new TrashTable(handle, now);
        this.now = now;
    }

    public Handle handle() {
        return table.handle();
    }

    public PathTable table() {
        return table;
    }

    public TrashTable trash() {
        return trash;
    }

    public Instant now() {
        return now;
    }

    public Optional<PathRow> at(Path path) {
        return table.at(path);
    }

    List<PathRow> at(List<Path> paths) {
        return paths.stream().flatMap(path -> table.at(path).stream()).toList();
    }

    /** Adds a path and returns it as stored. The path gets a fresh id if its own is empty or taken. */
    public PathRow add(PathRow row) {
        boolean needsId = row.shortId().isEmpty() || table.withId(row.shortId()).isPresent();
        return put(needsId ? row.withId(table.freshId()) : row, Event.Type.PATH_ADDED);
    }

    public PathRow update(PathRow row) {
        return put(row, Event.Type.PATH_CHANGED);
    }

    void delete(PathRow row) {
        table.delete(row);
        addEvent(Event.Type.PATH_REMOVED, row);
    }

    /** Returns a path as it is stored at present, for a row that was read before this transaction. */
    public Optional<PathRow> reread(PathRow row) {
        return table.withId(row.shortId());
    }

    /**
     * Gives registered paths their new locations, merging each with any record that is there already.
     *
     * @param identities new directory identities by destination; a path with no entry keeps its identity
     * @param keepIds whether a merged record gets the id of the moved path, and not that of the record in its way
     */
    List<PathRow> move(
            List<Path> paths,
            DirectoryMoves moves,
            Map<Path, Optional<DirectoryIdentity>> identities,
            boolean keepIds) {
        List<PathRow> rows = at(paths);
        // Delete all moving rows before inserting any, because two directories may have swapped places.
        rows.forEach(table::delete);
        for (PathRow row : rows) {
            Path to = moves.apply(row.path());
            PathRow moved = row.movedTo(to, identities.getOrDefault(to, row.identity()));
            PathRow occupant = table.at(to).orElse(null);
            if (occupant != null) {
                table.delete(occupant);
                addEvent(Event.Type.PATH_REMOVED, keepIds ? occupant : row);
                moved = moved.mergedWith(occupant).withId((keepIds ? row : occupant).shortId());
            }
            update(moved);
            table.recordMove(row.path(), to);
        }
        return rows;
    }

    /** Updates the full-text index as the transaction's last step, and returns the events to publish. */
    List<PendingEvent> finish() {
        if (!written.isEmpty()) {
            table.indexTexts(written);
        }
        return events;
    }

    private PathRow put(PathRow row, Event.Type type) {
        table.put(row);
        written.add(row);
        addEvent(type, row);
        return row;
    }

    private void addEvent(Event.Type type, PathRow row) {
        events.add(new PendingEvent(type, row.path(), row.shortId()));
    }
}
