package dev.strayd.outputs;

import dev.strayd.concurrent.Worker;
import java.time.Duration;

/** Prunes the log soon after it has grown, and daily, but never in the way of a save. */
public final class LogPruner {
    private static final Duration LOOK = Duration.ofSeconds(10);
    private static final Duration AT_LEAST = Duration.ofDays(1);

    private final WriteLog log;
    private long newestSeen = -1;
    private long lastRun = System.nanoTime();

    private LogPruner(WriteLog log) {
        this.log = log;
    }

    public static void start(WriteLog log, Worker writes) {
        var pruner = new LogPruner(log);
        writes.later(Duration.ZERO, pruner::look);
        writes.every(LOOK, pruner::look);
    }

    private void look() {
        long newest = log.database().read(WriteLogTable::newestId);
        if (newest != newestSeen || System.nanoTime() - lastRun > AT_LEAST.toNanos()) {
            log.prune();
            newestSeen = newest;
            lastRun = System.nanoTime();
        }
    }
}
