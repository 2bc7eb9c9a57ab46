package dev.strayd.index;

import dev.strayd.concurrent.Worker;
import dev.strayd.config.SettingKey;
import dev.strayd.config.Settings;
import dev.strayd.disk.WatchLimitException;
import dev.strayd.events.EventBuffer;
import dev.strayd.scan.DirectoryScanner;
import dev.strayd.scan.ScanPolicy;
import dev.strayd.scan.ScanResult;
import dev.strayd.spec.Event;
import dev.strayd.spec.Names;
import dev.strayd.spec.Root;
import dev.strayd.spec.Warning;
import dev.strayd.store.Database;
import dev.strayd.watch.RemoteMounts;
import dev.strayd.watch.Watcher;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one root's part of the index current. Scans run on the index worker; other threads only read the status. */
final class RootIndexer {
    private static final Logger LOG = LoggerFactory.getLogger(RootIndexer.class);

    /** A polled root rests this many times as long as its last scan took, which bounds the CPU spent on polling. */
    private static final int POLL_REST_FACTOR = 20;

    private record RootStatus(Root.State state, Optional<Warning> trouble) {}

    private final RootProbe probe = new RootProbe();
    private final RootStore store;
    private final IndexedFileStore files;
    private final Worker worker;
    private final Supplier<Settings> settings;
    private final Function<Path, ScanPolicy> policyOf;
    private final EventBuffer events;
    private final Consumer<IndexChanges> onScanned;
    private final PendingScans pendingScans;
    private final Watcher.Watch watch;
    private final WatchedDirectories directories;

    private volatile RootStore.RootRow row;
    private volatile RootStatus condition = new RootStatus(Root.State.SCANNING, Optional.empty());
    private volatile @Nullable ScanResult scanning;
    private volatile int folders;
    private volatile boolean closed;
    private RootAvailability availability = new RootAvailability.Absent("not scanned yet");
    private long nextScan;
    private IndexChanges changes = IndexChanges.empty();

    RootIndexer(
            RootStore.RootRow row,
            RootStore store,
            IndexedFileStore files,
            Watcher watcher,
            Worker worker,
            Supplier<Settings> settings,
            Function<Path, ScanPolicy> policyOf,
            EventBuffer events,
            Consumer<IndexChanges> onScanned) {
        this.row = row;
        this.store = store;
        this.files = files;
        this.worker = worker;
        this.settings = settings;
        this.policyOf = policyOf;
        this.events = events;
        this.onScanned = onScanned;
        this.pendingScans = new PendingScans(delay -> worker.later(delay, this::runPendingScans));
        this.watch = watcher.openTree(row.path(), ScanPolicy::isNeverScanned, pendingScans);
        this.directories = new WatchedDirectories(watch);
    }

    long id() {
        return row.id();
    }

    Path path() {
        return row.path();
    }

    Root describe() {
        IndexedFileStore.RootCounts counts = files.count(path());
        RootStatus now = condition;
        ScanResult underWay = scanning;
        String error = now.trouble().map(Warning::message).orElse(null);
        int folderCount = underWay == null ? folders : underWay.folders.size();
        return new Root(
                id(), path(), now.state(), counts.total(), counts.instructions(), folderCount, row.lastScan(), error);
    }

    boolean isPaused() {
        return condition.state() == Root.State.PAUSED
                || !(probe.availabilityOf(row) instanceof RootAvailability.Present);
    }

    boolean isHung() {
        return probe.availabilityOf(row).equals(RootProbe.NO_ANSWER);
    }

    List<Warning> warnings() {
        return Stream.concat(condition.trouble().stream(), directories.warnings().stream())
                .toList();
    }

    List<Path> linksUnder(Path folder) {
        return directories.linksUnder(folder);
    }

    void requestScan() {
        pendingScans.requestFullScan(Duration.ZERO);
    }

    /** Requests a full scan if one is due, or if the root has vanished or returned, which no event reports. */
    void scanIfDue() {
        if (!probe.availabilityOf(row).equals(availability) || System.nanoTime() - nextScan > 0) {
            requestScan();
        }
    }

    void settle(boolean eventsComplete) {
        if (!eventsComplete || condition.state() == Root.State.POLLING || condition.state() == Root.State.PAUSED) {
            requestScan();
        }
        scanIfDue();
        runPendingScans();
    }

    /** Stops watching the root, from any thread. A scan under way stops at its next directory. */
    void close() {
        closed = true;
        worker.later(Duration.ZERO, watch::close);
    }

    private void runPendingScans() {
        worker.requireCurrent();
        PendingScans.ScanRequest batch = pendingScans.take();
        if (closed) {
            return;
        }
        try {
            List<Path> subtrees = directories.subtreesToScan(batch.paths());
            if (batch.fullScan() || subtrees.contains(path())) {
                scanAll();
            } else if (!subtrees.isEmpty() && condition.state() != Root.State.PAUSED) {
                ScanPolicy policy = policyOf.apply(path());
                subtrees.forEach(subtree -> scanSubtree(policy, subtree));
            }
        } catch (CancellationException e) {
            LOG.debug("The scan of {} was cut short", path());
        } catch (JdbiException e) {
            setState(Root.State.PAUSED, Warning.Kind.UNREADABLE, "the index cannot be stored: " + Database.reason(e));
            scanAgainIn(Duration.ofSeconds(settings.get().get(SettingKey.POLL_SECONDS)));
        } finally {
            scanning = null;
            folders = directories.size();
            onScanned.accept(changes);
            changes = IndexChanges.empty();
        }
    }

    private void scanAll() {
        long started = System.nanoTime();

        scanAgainIn(Duration.ofMinutes(settings.get().get(SettingKey.RESCAN_MINUTES)));
        availability = probe.availabilityOf(row);
        if (!(availability instanceof RootAvailability.Present present)) {
            directories.update(path(), new ScanResult());
            String why = ((RootAvailability.Absent) availability).why();
            String message = "paused, because " + why + "; its files stay in the index";
            setState(
                    Root.State.PAUSED,
                    availability.equals(RootProbe.NO_ANSWER) ? Warning.Kind.SLOW : Warning.Kind.ROOT_MISSING,
                    message);
            return;
        }
        var result = new ScanResult();
        scanning = result;
        new DirectoryScanner(policyOf.apply(path()), watch::add, result, this::isCancelled)
                .onlyWhere(probe.answering())
                .scanRoot();
        if (!store(path(), result)) {
            return;
        }
        row = store.scanned(row, present.device());
        Duration took = Duration.ofNanos(System.nanoTime() - started);
        Optional<String> remote = RemoteMounts.typeOf(path());
        if (result.overWatchLimit) {
            pollAtWatchLimit(took);
        } else if (result.warnings.stream().anyMatch(warning -> warning.kind() == Warning.Kind.SLOW)) {
            poll(took, Warning.Kind.POLLING, "a mount in it does not answer");
        } else if (remote.isPresent()) {
            String why = "it is on a " + remote.get() + " mount, which does not report all changes";
            poll(took, Warning.Kind.POLLING, why);
        } else {
            setState(new RootStatus(Root.State.WATCHING, Optional.empty()));
        }
        LOG.debug("Scanned {} folders under {} in {} ms", result.folders.size(), path(), took.toMillis());
    }

    private void scanSubtree(ScanPolicy policy, Path subtree) {
        var result = new ScanResult();
        directories.parentState(subtree).ifPresent(parent -> {
            changes.touchedProjects().add(parent.project());
            new DirectoryScanner(policy, watch::add, result, this::isCancelled).scanSubtree(subtree, parent);
        });
        // Most hints are about files that are never indexed, such as source code, so skip the database for them.
        if (!result.isEmpty() || directories.knows(subtree) || policy.mayIndex(subtree.toString())) {
            store(subtree, result);
        }
        if (result.overWatchLimit && condition.state() == Root.State.WATCHING) {
            pollAtWatchLimit(Duration.ZERO);
        }
    }

    /** Saves a scan's result. Returns false if the root vanished meanwhile, as missed files are then not deleted. */
    private boolean store(Path subtree, ScanResult result) {
        changes.editedProjects().addAll(directories.projectsComingOrGoing(subtree, result));
        directories.update(subtree, result);
        if (!probe.availabilityOf(row).equals(availability)) {
            requestScan();
            return false;
        }
        changes.folders().addAll(result.folders.keySet());
        changes.strayfiles().addAll(result.strayfiles);
        Set<Path> edited = files.reconcile(id(), subtree, result, row.lastScan() != null);
        changes.editedProjects().addAll(edited);
        if (!edited.isEmpty() || (result.folders.isEmpty() && !result.files.isEmpty())) {
            changes.changedSubtrees().add(subtree);
        }
        return true;
    }

    private void pollAtWatchLimit(Duration scanTime) {
        poll(scanTime, Warning.Kind.WATCH_LIMIT, String.valueOf(new WatchLimitException().getMessage()));
    }

    private void poll(Duration scanTime, Warning.Kind kind, String why) {
        Duration configured = Duration.ofSeconds(settings.get().get(SettingKey.POLL_SECONDS));
        scanAgainIn(Collections.max(List.of(configured, scanTime.multipliedBy(POLL_REST_FACTOR))));
        setState(Root.State.POLLING, kind, "polling for changes, because " + why);
    }

    private void scanAgainIn(Duration delay) {
        nextScan = System.nanoTime() + delay.toNanos();
    }

    private void setState(Root.State state, Warning.Kind kind, String message) {
        setState(new RootStatus(state, Optional.of(new Warning(kind, path(), message))));
    }

    private void setState(RootStatus next) {
        if (!next.equals(condition)) {
            condition = next;
            next.trouble()
                    .ifPresentOrElse(
                            trouble -> LOG.warn("{}: {}", path(), trouble.message()),
                            () -> LOG.info("Watching {}", path()));
            events.publish(Event.Type.ROOT_CHANGED, path(), Names.of(next.state()));
        }
    }

    private boolean isCancelled() {
        return closed || worker.isStopping();
    }
}
