package dev.strayd.index;

import dev.strayd.watch.ChangeKind;
import dev.strayd.watch.Watcher;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** The hints for one root that await a scan. A burst is gathered first, and a flood becomes one scan of everything. */
final class PendingScans implements Watcher.Listener {
    private static final Duration GATHER = Duration.ofMillis(20);
    private static final Duration AFTER_FLOOD = Duration.ofMillis(300);
    private static final int MOST = 2000;

    record Batch(boolean everything, Set<Path> paths) {}

    private final Consumer<Duration> schedule;
    private Set<Path> paths = new HashSet<>();
    private boolean everything;

    /** @param schedule arranges for {@link #take} to be called after a delay */
    PendingScans(Consumer<Duration> schedule) {
        this.schedule = schedule;
    }

    @Override
    public synchronized void hint(Path path, ChangeKind hint) {
        if (paths.size() == MOST) {
            overflow();
        }
        if (!everything && paths.add(path) && paths.size() == 1) {
            schedule.accept(GATHER);
        }
    }

    @Override
    public void overflow() {
        everything(AFTER_FLOOD);
    }

    synchronized void everything(Duration delay) {
        if (!everything || delay.isZero()) {
            schedule.accept(delay);
        }
        everything = true;
        paths.clear();
    }

    synchronized Batch take() {
        var batch = new Batch(everything, paths);
        paths = new HashSet<>();
        everything = false;
        return batch;
    }
}
