package dev.strayd.index;

import dev.strayd.watch.ChangeKind;
import dev.strayd.watch.Watcher;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Batches the watcher's hints for one root until its next scan. Too many hints turn into one full scan. */
final class PendingScans implements Watcher.Listener {
    private static final Duration BATCH_DELAY = Duration.ofMillis(20);
    private static final Duration OVERFLOW_DELAY = Duration.ofMillis(300);
    private static final int MAX_PATHS = 2000;

    record ScanRequest(boolean fullScan, Set<Path> paths) {}

    private final Consumer<Duration> schedule;
    private Set<Path> paths = new HashSet<>();
    private boolean fullScan;

    /** @param schedule arranges for {@link #take} to be called after a delay */
    PendingScans(Consumer<Duration> schedule) {
        this.schedule = schedule;
    }

    @Override
    public synchronized void onChange(Path path, ChangeKind hint) {
        if (paths.size() == MAX_PATHS) {
            onOverflow();
        }
        if (!fullScan && paths.add(path) && paths.size() == 1) {
            schedule.accept(BATCH_DELAY);
        }
    }

    @Override
    public void onOverflow() {
        requestFullScan(OVERFLOW_DELAY);
    }

    synchronized void requestFullScan(Duration delay) {
        if (!fullScan || delay.isZero()) {
            schedule.accept(delay);
        }
        fullScan = true;
        paths.clear();
    }

    synchronized ScanRequest take() {
        var batch = new ScanRequest(fullScan, paths);
        paths = new HashSet<>();
        fullScan = false;
        return batch;
    }
}
