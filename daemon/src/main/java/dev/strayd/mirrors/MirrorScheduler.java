package dev.strayd.mirrors;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.strayd.concurrent.Debouncer;
import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Warning;
import dev.strayd.spec.Write;
import dev.strayd.watch.ChangeKind;
import dev.strayd.watch.FileWatch;
import dev.strayd.watch.SaveDetector;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Decides when each source is synced: at once after a save, and after a short delay for any other change. */
final class MirrorScheduler {
    private static final Duration POLL_PERIOD = Duration.ofSeconds(1);
    private static final Duration RETRY_PERIOD = Duration.ofSeconds(15);

    /** How long a caller waits for a source or target that another program keeps changing. */
    private static final Duration TIMEOUT = Duration.ofSeconds(3);

    private final MirrorCopier copier;
    private final MirrorStore store;
    private final SaveDetector saves;
    private final Watcher watcher;
    private final Worker writes;
    private final FileWatch files;
    private final Debouncer<Path> debouncer;
    private volatile Set<Path> sources = Set.of();
    private volatile Map<Path, Path> sourceOfTarget = Map.of();

    MirrorScheduler(MirrorStore store, MirrorCopier copier, SaveDetector saves, Watcher watcher, Worker writes) {
        this.copier = copier;
        this.store = store;
        this.saves = saves;
        this.watcher = watcher;
        this.writes = writes;
        this.debouncer = new Debouncer<>(writes, this::syncChain);
        this.files = new FileWatch(watcher, this::onHint);
    }

    /** Starts watching the mirrors' files, and syncs what changed while the daemon was stopped. */
    void start() {
        writes.later(Duration.ZERO, () -> {
            updateWatches();
            requestAll();
        });
        writes.every(POLL_PERIOD, files::poll);
        writes.every(
                RETRY_PERIOD,
                () -> store.where(mirror -> mirror.enabled() && mirror.error() != null)
                        .forEach(mirror -> debouncer.request(mirror.source(), Duration.ZERO)));
    }

    void requestAll() {
        sources.forEach(source -> debouncer.request(source, Duration.ZERO));
    }

    /** Returns once every finished save has reached its targets, including those further along a chain of mirrors. */
    void settle() {
        Set<Path> pending = writes.call(() -> {
            boolean eventsComplete = watcher.flush();
            files.poll();
            Stream<Path> failing =
                    store.where(mirror -> mirror.error() != null).stream().map(Mirror::source);
            return eventsComplete
                    ? Stream.concat(debouncer.keys().stream(), failing).collect(toSet())
                    : sources;
        });
        Map<Path, Duration> waiting = syncChains(pending);
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        while (!waiting.isEmpty() && System.nanoTime() - deadline < 0) {
            pause(Collections.min(waiting.values()));
            waiting = syncChains(waiting.keySet());
        }
        for (Path busySource : waiting.keySet()) {
            writes.run(() -> store.enabledOf(busySource).forEach(this::reportBusy));
        }
    }

    /** Brings up to date the mirrors that have this file as source or target. */
    void recheck(Path file) {
        store.where(mirror -> mirror.source().equals(file) || mirror.target().equals(file))
                .forEach(this::catchUp);
    }

    List<Warning> warnings() {
        return files.warnings();
    }

    /** Watches exactly the files of the enabled mirrors. Call this whenever the set of enabled mirrors changes. */
    void updateWatches() {
        writes.requireCurrent();
        sourceOfTarget = store.where(Mirror::enabled).stream().collect(toMap(Mirror::target, Mirror::source));
        sources = Set.copyOf(sourceOfTarget.values());
        Set<Path> all = Stream.concat(sources.stream(), sourceOfTarget.keySet().stream())
                .collect(toSet());
        files.follow(all, Set.of());
        saves.retainOnly(all);
    }

    /** Syncs one mirror at once, under the rules of auto-sync. A disabled mirror is left alone. */
    Mirror catchUp(Mirror mirror) {
        return mirror.enabled() ? syncNow(mirror, Write.Cause.AUTO_SYNC) : mirror;
    }

    /** Syncs all enabled mirrors of a source at once, under the rules of auto-sync, reading the source once. */
    void catchUp(Path source) {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        Duration delay;
        while ((delay = syncChain(source).get(source)) != null && System.nanoTime() - deadline < 0) {
            pause(delay);
        }
    }

    /** Syncs one mirror for a waiting caller. Reports the mirror as stale if a save under way does not end soon. */
    Mirror syncNow(Mirror mirror, Write.Cause cause) {
        writes.requireCurrent();
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        while (true) {
            MirrorCopier.CopyOutcome result = sync(mirror.source(), List.of(store.get(mirror.id())), cause)
                    .get(0);
            Optional<SaveDetector.SaveWait> retry = result.retry();
            if (retry.isEmpty()) {
                if (result.mirror().write() != null) {
                    debouncer.request(mirror.target(), Duration.ZERO);
                }
                return result.mirror();
            }
            if (retry.get().open() || System.nanoTime() - deadline > 0) {
                debouncer.request(mirror.source(), retry.get().delay());
                return reportBusy(result.mirror());
            }
            pause(retry.get().delay());
        }
    }

    private Mirror reportBusy(Mirror mirror) {
        String why = requireNonNullElse(mirror.error(), "another program is writing the source or the target");
        return store.report(mirror, Mirror.State.STALE, why, mirror.lastSync());
    }

    /** Reads a file, but refuses if another program is still writing it. */
    Optional<FileSnapshot> readWhole(Path file) {
        writes.requireCurrent();
        try {
            return saves.readWhenSaved(file);
        } catch (IOException e) {
            throw IoErrors.problem(file, e);
        }
    }

    private void onHint(Path file, ChangeKind hint) {
        saves.onChange(file, hint);
        if (sources.contains(file)) {
            debouncer.request(file, hint == ChangeKind.SAVED ? Duration.ZERO : SaveDetector.QUIET);
        }
        Path source = sourceOfTarget.get(file);
        if (source != null) {
            debouncer.request(source, SaveDetector.QUIET);
        }
    }

    private Map<Path, Duration> syncChains(Set<Path> pending) {
        return writes.call(() -> {
            var waiting = new HashMap<Path, Duration>();
            pending.forEach(source -> waiting.putAll(syncChain(source)));
            return waiting;
        });
    }

    /** Syncs a source's targets and their own targets. Returns the sources that are to be retried soon, with delays. */
    private Map<Path, Duration> syncChain(Path source) {
        writes.requireCurrent();
        debouncer.cancel(source);
        List<Mirror> mirrors = store.enabledOf(source);
        var next = new HashMap<Path, Duration>();
        if (mirrors.isEmpty()) {
            return next;
        }
        for (MirrorCopier.CopyOutcome result : sync(source, mirrors, Write.Cause.AUTO_SYNC)) {
            result.retry().ifPresent(wait -> debouncer.request(source, wait.delay()));
            result.retry().filter(wait -> !wait.open()).ifPresent(wait -> next.put(source, wait.delay()));
            Path target = result.mirror().target();
            if (result.mirror().write() != null && sources.contains(target)) {
                next.putAll(syncChain(target));
            }
        }
        return next;
    }

    private List<MirrorCopier.CopyOutcome> sync(Path source, List<Mirror> mirrors, Write.Cause cause) {
        List<MirrorCopier.CopyOutcome> results = copier.sync(source, mirrors, cause);
        results.stream()
                .map(MirrorCopier.CopyOutcome::mirror)
                .filter(mirror -> mirror.write() != null)
                .forEach(mirror -> files.rewatch(mirror.target()));
        return results;
    }

    private static void pause(Duration delay) {
        LockSupport.parkNanos(delay.toNanos());
    }
}
