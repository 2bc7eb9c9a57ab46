package dev.strayd.paths;

import dev.strayd.concurrent.Worker;
import dev.strayd.spec.ProblemException;
import dev.strayd.store.Database;
import dev.strayd.store.Sql;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;

/** Runs one long command on the paths as many short transactions, and lets every other write go first. */
final class BulkEditor {
    /** How many steps share a transaction. A mirror's write waits for one transaction at most. */
    static final int STEPS_PER_TRANSACTION = 32;

    /** While other features are writing, the command rests this many times as long as its last transaction took. */
    private static final int REST_FACTOR = 2;

    /** On an overloaded machine a transaction takes long by the clock, and resting in proportion would never end. */
    private static final Duration MAX_REST = Duration.ofMillis(10);

    /** How long after another feature's write the next one is expected. */
    private static final Duration BUSY_PERIOD = Duration.ofSeconds(1);

    private final PathStore store;
    private final Database database;
    private final Worker writes;
    private int rowsChanged;
    private long busyUntil = System.nanoTime();
    private int done;

    BulkEditor(PathStore store, Database database, Worker writes) {
        this.store = store;
        this.database = database;
        this.writes = writes;
    }

    /** Runs the steps on the calling thread. A dry run rolls each transaction back. */
    void run(boolean dryRun, List<Consumer<PathTransaction>> steps) {
        try {
            while (done < steps.size()) {
                // The empty task returns once the writes that are under way or waiting have been made.
                writes.run(() -> {});
                long started = System.nanoTime();
                int end = Math.min(steps.size(), done + STEPS_PER_TRANSACTION);
                transact(dryRun, steps.subList(done, end), end == steps.size());
                done = end;
                long now = System.nanoTime();
                LockSupport.parkNanos(
                        now - busyUntil < 0 ? Math.min(REST_FACTOR * (now - started), MAX_REST.toNanos()) : 0);
            }
        } catch (JdbiException e) {
            if (dryRun || done == 0) {
                throw e;
            }
            String detail = "the command stopped when " + 100L * done / steps.size() + "% of it was done: "
                    + Database.reason(e);
            throw ProblemException.failed("partly_done", detail, "Remove the cause, and run the command again.");
        }
    }

    /** Runs one transaction. Only the last is synced to disk, which makes those before it durable too. */
    private void transact(boolean dryRun, List<Consumer<PathTransaction>> steps, boolean last) {
        Function<Handle, List<PathTransaction.PendingEvent>> change = handle -> {
            if (done > 0 && rowsChangedOn(handle) != rowsChanged) {
                busyUntil = System.nanoTime() + BUSY_PERIOD.toNanos();
            }
            var edit = store.begin(handle);
            steps.forEach(step -> step.accept(edit));
            return edit.finish();
        };
        if (dryRun) {
            database.dryRun(change);
        } else {
            store.publish(last ? database.writeDurably(change) : database.write(change));
        }
        // The full-text index makes changes of its own during the commit, so the count is taken after that.
        rowsChanged = database.write(BulkEditor::rowsChangedOn);
    }

    /** Counts the changes of all features, since they share the one connection that writes. */
    private static int rowsChangedOn(Handle handle) {
        return Sql.number(handle, "SELECT total_changes() % 1000000000");
    }
}
