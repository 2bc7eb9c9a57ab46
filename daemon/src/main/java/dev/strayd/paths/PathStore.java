package dev.strayd.paths;

import dev.strayd.concurrent.Worker;
import dev.strayd.events.EventBuffer;
import dev.strayd.spec.Event;
import dev.strayd.store.Database;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;

/** The way to the paths' tables. Every change goes through here, so that what depends on tags hears of it. */
public final class PathStore {
    /** What depends on which path has which tag. Called on the writes worker. */
    public interface Dependent {
        /** After a change, and when a tag expires. */
        void pathsChanged();

        /** Part of the transaction that renames the tag. */
        default void tagRenamed(Handle handle, String from, String to) {}
    }

    private final Database database;
    private final Worker writes;
    private final EventBuffer events;
    private final Clock clock;
    private final List<Dependent> dependents = new CopyOnWriteArrayList<>();
    private volatile Instant nextExpiry = Instant.EPOCH;

    public PathStore(Database database, Worker writes, EventBuffer events, Clock clock) {
        this.database = database;
        this.writes = writes;
        this.events = events;
        this.clock = clock;
    }

    public void addDependent(Dependent dependent) {
        dependents.add(dependent);
    }

    /** By the wall clock and not by a timer, which stands still while the machine sleeps. */
    public void start(List<Dependent> others) {
        dependents.addAll(others);
        writes.later(Duration.ZERO, this::noticeExpiry);
        writes.every(Duration.ofMillis(500), this::noticeExpiry);
    }

    /** Returns once what depends on a tag that has expired knows of it. */
    public void settle() {
        writes.run(this::noticeExpiry);
    }

    public Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    public <T> T read(Function<PathTable, T> query) {
        return database.read(handle -> query.apply(new PathTable(handle)));
    }

    /** All or nothing. It must not touch the disk, where a hung mount would hold up every write. */
    public <T> T edit(Function<PathTransaction, T> change) {
        return edit(change, () -> {});
    }

    /** The same, or for a dry run only its answer. */
    public <T> T edit(boolean dryRun, Function<PathTransaction, T> change) {
        return dryRun ? database.dryRun(handle -> change.apply(new PathTransaction(handle, now()))) : edit(change);
    }

    /** @param committed runs before anything else hears of the change */
    <T> T edit(Function<PathTransaction, T> change, Runnable committed) {
        return writes.call(() -> {
            var changes = new ArrayList<PathTransaction.Changed>();
            T result = database.writeDurably(handle -> {
                var edit = new PathTransaction(handle, now());
                T answer = change.apply(edit);
                changes.addAll(edit.finish());
                return answer;
            });
            committed.run();
            changes.forEach(one -> events.publish(one.type(), one.path(), one.shortId()));
            if (!changes.isEmpty()) {
                tellDependents();
            }
            return result;
        });
    }

    /** For what no tag depends on, and which a loss of power may take. */
    <T> T note(Function<PathTable, T> change) {
        return database.write(handle -> change.apply(new PathTable(handle)));
    }

    List<Dependent> dependents() {
        return dependents;
    }

    private void noticeExpiry() {
        Instant due = nextExpiry;
        if (!now().isBefore(due)) {
            if (!due.equals(Instant.EPOCH)) {
                read(table -> table.where(
                                "id IN (SELECT path_id FROM path_tags WHERE expires_at BETWEEN ? AND ?)",
                                due.toEpochMilli(),
                                now().toEpochMilli()))
                        .forEach(one -> events.publish(Event.Type.PATH_CHANGED, one.path(), one.shortId()));
            }
            tellDependents();
        }
    }

    private void tellDependents() {
        nextExpiry = read(table -> table.nextExpiry(now()));
        dependents.forEach(Dependent::pathsChanged);
    }
}
