package dev.strayd.index;

import dev.strayd.config.Key;
import dev.strayd.config.Settings;
import dev.strayd.spec.Event;
import dev.strayd.spec.Names;
import dev.strayd.spec.Root;
import dev.strayd.spec.Warning;
import dev.strayd.store.Database;
import dev.strayd.watch.RemoteMounts;
import dev.strayd.watch.WatchLimitException;
import dev.strayd.watch.Watcher;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one root's part of the index current. Scans run on the index worker; requests only read the condition. */
final class LiveRoot {
    private static final Logger LOG = LoggerFactory.getLogger(LiveRoot.class);

    /** Polling may take up to a twentieth of the time. */
    private static final int POLL_REST_FACTOR = 20;

    private record Condition(Root.State state, Optional<Warning> trouble) {}

    private final Surroundings around;
    private final Supplier<Set<Path>> allRoots;
    private final Hints hints;
    private final Watcher.Watch watch;
    private final Coverage coverage;

    private volatile RootStore.Row row;
    private volatile Condition condition = new Condition(Root.State.SCANNING, Optional.empty());
    private volatile @Nullable Findings scanning;
    private volatile int folders;
    private volatile boolean closed;
    private Presence presence = new Presence.Absent("not scanned yet");
    private long nextScan;
    private Sighting sighting = Sighting.empty();

    LiveRoot(RootStore.Row row, Surroundings around, Supplier<Set<Path>> allRoots) {
        this.row = row;
        this.around = around;
        this.allRoots = allRoots;
        this.hints = new Hints(delay -> around.worker().later(delay, this::work));
        this.watch = around.watcher().openTree(row.path(), ScanPolicy::isNeverScanned, hints);
        this.coverage = new Coverage(watch);
    }

    long id() {
        return row.id();
    }

    Path path() {
        return row.path();
    }

    Root describe() {
        FileStore.Counts counts = around.files().count(path());
        Condition now = condition;
        Findings underWay = scanning;
        String error = now.trouble().map(Warning::message).orElse(null);
        int seen = underWay == null ? folders : underWay.folders.size();
        return new Root(id(), path(), now.state(), counts.total(), counts.instructions(), seen, row.lastScan(), error);
    }

    boolean isPaused() {
        return condition.state() == Root.State.PAUSED
                || !(Presence.of(path(), row.device()) instanceof Presence.Present);
    }

    List<Warning> warnings() {
        return Stream.concat(condition.trouble().stream(), coverage.warnings().stream())
                .toList();
    }

    List<Path> linksUnder(Path folder) {
        return coverage.linksUnder(folder);
    }

    void requestScan() {
        hints.everything(Duration.ZERO);
    }

    /** Notices a root that went or came back, which no event reports, and starts the scans that are due. */
    void tick() {
        if (!Presence.of(path(), row.device()).equals(presence) || System.nanoTime() - nextScan > 0) {
            requestScan();
        }
    }

    void settle(boolean heardAll) {
        if (!heardAll || condition.state() == Root.State.POLLING || condition.state() == Root.State.PAUSED) {
            requestScan();
        }
        tick();
        work();
    }

    /** For any thread. A scan under way stops at its next directory. */
    void close() {
        closed = true;
        around.worker().later(Duration.ZERO, watch::close);
    }

    private void work() {
        Hints.Batch batch = hints.take();
        if (closed) {
            return;
        }
        try {
            List<Path> spots = coverage.spotsFor(batch.paths());
            if (batch.everything() || spots.contains(path())) {
                scanAll();
            } else if (!spots.isEmpty() && condition.state() != Root.State.PAUSED) {
                ScanPolicy policy = policy();
                spots.forEach(spot -> scanSpot(policy, spot));
            }
        } catch (CancellationException e) {
            LOG.debug("The scan of {} was cut short", path());
        } catch (JdbiException e) {
            become(Root.State.PAUSED, Warning.Kind.UNREADABLE, "the index cannot be stored: " + Database.reason(e));
            scanAgainIn(Duration.ofSeconds(around.settings().get().get(Key.POLL_SECONDS)));
        } finally {
            scanning = null;
            folders = coverage.size();
            around.scanned().accept(sighting);
            sighting = Sighting.empty();
        }
    }

    private void scanAll() {
        long started = System.nanoTime();
        Settings settings = around.settings().get();
        scanAgainIn(Duration.ofMinutes(settings.get(Key.RESCAN_MINUTES)));
        presence = Presence.of(path(), row.device());
        if (!(presence instanceof Presence.Present present)) {
            coverage.update(path(), new Findings());
            String why = ((Presence.Absent) presence).why();
            become(
                    Root.State.PAUSED,
                    Warning.Kind.ROOT_MISSING,
                    "paused, because " + why + "; its files stay in the index");
            return;
        }
        var findings = new Findings();
        scanning = findings;
        new Scan(policy(), watch::add, findings, this::isCancelled).root();
        if (!store(path(), findings)) {
            return;
        }
        row = around.roots().scanned(row, present.device(), around.clock().instant());
        Duration took = Duration.ofNanos(System.nanoTime() - started);
        Optional<String> remote = RemoteMounts.typeOf(path());
        if (findings.overWatchLimit) {
            pollAtWatchLimit(took);
        } else if (remote.isPresent()) {
            poll(
                    took,
                    Warning.Kind.POLLING,
                    "it is on a " + remote.get() + " mount, which does not report all changes");
        } else {
            become(new Condition(Root.State.WATCHING, Optional.empty()));
        }
        LOG.debug("Scanned {} folders under {} in {} ms", findings.folders.size(), path(), took.toMillis());
    }

    private void scanSpot(ScanPolicy policy, Path spot) {
        coverage.scopeAround(spot).ifPresent(parent -> sighting.stirred().add(parent.project()));
        var findings = new Findings();
        coverage.scopeAround(spot)
                .ifPresent(parent -> new Scan(policy, watch::add, findings, this::isCancelled).spot(spot, parent));
        // Most hints are about source files, which need no look at the database.
        if (!findings.isEmpty() || coverage.knows(spot) || policy.mayIndex(spot.toString())) {
            store(spot, findings);
        }
        if (findings.overWatchLimit && condition.state() == Root.State.WATCHING) {
            pollAtWatchLimit(Duration.ZERO);
        }
    }

    /** If the root went during the scan, what the scan missed was not deleted. */
    private boolean store(Path spot, Findings findings) {
        coverage.update(spot, findings);
        if (!Presence.of(path(), row.device()).equals(presence)) {
            requestScan();
            return false;
        }
        sighting.folders().addAll(findings.folders.keySet());
        sighting.strayfiles().addAll(findings.strayfiles);
        Set<Path> edited = around.files().reconcile(id(), spot, findings, row.lastScan() != null);
        sighting.edited().addAll(edited);
        if (!edited.isEmpty() || (findings.folders.isEmpty() && !findings.files.isEmpty())) {
            sighting.spots().add(spot);
        }
        return true;
    }

    private void pollAtWatchLimit(Duration scanTime) {
        poll(scanTime, Warning.Kind.WATCH_LIMIT, String.valueOf(new WatchLimitException().getMessage()));
    }

    private void poll(Duration scanTime, Warning.Kind kind, String why) {
        Duration configured = Duration.ofSeconds(around.settings().get().get(Key.POLL_SECONDS));
        scanAgainIn(Collections.max(List.of(configured, scanTime.multipliedBy(POLL_REST_FACTOR))));
        become(Root.State.POLLING, kind, "polling for changes, because " + why);
    }

    private void scanAgainIn(Duration delay) {
        nextScan = System.nanoTime() + delay.toNanos();
    }

    private void become(Root.State state, Warning.Kind kind, String message) {
        become(new Condition(state, Optional.of(new Warning(kind, path(), message))));
    }

    private void become(Condition next) {
        if (!next.equals(condition)) {
            condition = next;
            next.trouble()
                    .ifPresentOrElse(
                            trouble -> LOG.warn("{}: {}", path(), trouble.message()),
                            () -> LOG.info("Watching {}", path()));
            around.events().publish(Event.Type.ROOT_CHANGED, path(), Names.of(next.state()));
        }
    }

    private ScanPolicy policy() {
        return ScanPolicy.of(path(), around.settings().get(), allRoots.get(), around.ownFiles());
    }

    private boolean isCancelled() {
        return closed || around.worker().isStopping();
    }
}
