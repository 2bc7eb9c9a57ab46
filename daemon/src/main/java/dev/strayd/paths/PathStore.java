package dev.strayd.paths;

import dev.strayd.concurrent.Worker;
import dev.strayd.events.EventBuffer;
import dev.strayd.paths.TrashTable.TrashedRow;
import dev.strayd.spec.Event;
import dev.strayd.spec.TaggedPath;
import dev.strayd.store.Database;
import dev.strayd.store.Page;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;

/** Runs every read and transaction on the paths' tables, and notifies dependents when paths or tags change. */
public final class PathStore {
    /** A feature that depends on which paths have which tags. Its methods are called on the writes worker. */
    public interface PathListener {
        /** Called after paths or their tags have changed, and when a tag expires. */
        void pathsChanged();

        /** Called inside the transaction that renames a tag, so that the dependent can rename it in its own tables. */
        default void tagRenamed(Handle handle, String from, String to) {}
    }

    private final Database database;
    private final Worker writes;
    private final EventBuffer events;
    private final Clock clock;
    private final StatementCache statements = new StatementCache();
    private final List<PathListener> dependents = new CopyOnWriteArrayList<>();
    private volatile Instant nextExpiry = Instant.EPOCH;

    public PathStore(Database database, Worker writes, EventBuffer events, Clock clock) {
        this.database = database;
        this.writes = writes;
        this.events = events;
        this.clock = clock;
    }

    public void addDependent(PathListener dependent) {
        dependents.add(dependent);
    }

    /** Starts polling the wall clock for expired tags. A timer would be late: it stops while the machine sleeps. */
    public void start() {
        writes.later(Duration.ZERO, this::checkExpiry);
        writes.every(Duration.ofMillis(500), this::checkExpiry);
    }

    /** Returns once the dependents have been notified of every tag that has expired so far. */
    public void settle() {
        writes.run(this::checkExpiry);
    }

    public Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    public List<PathRow> find(PathFilter filter, TaggedPath.Order order, Page page) {
        return database.read(handle -> PathSearch.run(handle, filter, order, page, now()));
    }

    public <T> T read(Function<PathTable, T> query) {
        return database.read(handle -> query.apply(new PathTable(handle, statements)));
    }

    public List<TrashedRow> listTrash() {
        return database.read(handle -> new TrashTable(handle, now()).all());
    }

    /** Permanently deletes the trash entries that are too old to be restored. */
    public void purgeTrash() {
        boolean more = true;
        while (more) {
            more = database.write(handle -> new TrashTable(handle, now()).purgeSome());
        }
    }

    /** Runs one transaction. The change must not touch the file system, where a hung mount would block all writes. */
    <T> T edit(Function<PathTransaction, T> change) {
        return edit(change, () -> {});
    }

    /** Runs one transaction. For a dry run, rolls it back and returns the result that it would have had. */
    <T> T edit(boolean dryRun, Function<PathTransaction, T> change) {
        return dryRun ? database.dryRun(handle -> change.apply(begin(handle))) : edit(change);
    }

    /** Runs one transaction, then {@code afterCommit}, and only then publishes events and notifies the dependents. */
    <T> T edit(Function<PathTransaction, T> change, Runnable afterCommit) {
        return writes.call(() -> {
            var pending = new ArrayList<PathTransaction.PendingEvent>();
            T result = database.writeDurably(handle -> {
                var edit = begin(handle);
                T answer = change.apply(edit);
                pending.addAll(edit.finish());
                return answer;
            });
            afterCommit.run();
            publish(pending);
            if (!pending.isEmpty()) {
                notifyDependents();
            }
            return result;
        });
    }

    /**
     * Runs the steps of one command. A few steps are one transaction, and many are several, so that other writes are
     * not held up. Each step must therefore read the rows that it changes, and leave the paths in a usable state.
     */
    public void editInSteps(boolean dryRun, List<Consumer<PathTransaction>> steps) {
        if (steps.size() <= BulkEditor.STEPS_PER_TRANSACTION) {
            edit(dryRun, edit -> {
                steps.forEach(step -> step.accept(edit));
                return true;
            });
        } else if (dryRun) {
            new BulkEditor(this, database, writes).run(true, steps);
        } else {
            try {
                new BulkEditor(this, database, writes).run(false, steps);
            } finally {
                writes.run(this::notifyDependents);
            }
        }
    }

    /** Runs {@link #editInSteps} with one step for each item. */
    <T> void editEach(boolean dryRun, List<T> items, BiConsumer<PathTransaction, T> change) {
        editInSteps(
                dryRun,
                items.stream()
                        .<Consumer<PathTransaction>>map(item -> edit -> change.accept(edit, item))
                        .toList());
    }

    PathTransaction begin(Handle handle) {
        return new PathTransaction(handle, statements, now());
    }

    void publish(List<PathTransaction.PendingEvent> pending) {
        pending.forEach(event -> events.publish(event.type(), event.path(), event.shortId()));
    }

    /** Throws if a dependent would refuse to rename the tag. Changes nothing. */
    void requireRenamable(String from, String to) {
        writes.run(() -> edit(true, edit -> {
            notifyTagRenamed(edit, from, to);
            return true;
        }));
    }

    /** Writes without notifying anyone or syncing the disk. Use it for data that a power cut may lose, like visits. */
    <T> T writeSilently(Function<PathTable, T> change) {
        return database.write(handle -> change.apply(new PathTable(handle, statements)));
    }

    void notifyTagRenamed(PathTransaction edit, String from, String to) {
        writes.requireCurrent();
        dependents.forEach(dependent -> dependent.tagRenamed(edit.handle(), from, to));
    }

    private void checkExpiry() {
        Instant due = nextExpiry;
        if (!now().isBefore(due)) {
            if (!due.equals(Instant.EPOCH)) {
                List<PathRow> expired = read(table -> table.withTagExpiring(due, now()));
                expired.forEach(row -> events.publish(Event.Type.PATH_CHANGED, row.path(), row.shortId()));
            }
            notifyDependents();
        }
    }

    private void notifyDependents() {
        nextExpiry = read(table -> table.nextExpiry(now()));
        dependents.forEach(PathListener::pathsChanged);
    }
}
