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

/** Decides when each source is looked at: at once after a save, and shortly after anything else. */
public final class MirrorScheduler {
    private static final Duration POLL_PERIOD = Duration.ofSeconds(1);
    private static final Duration RETRY_PERIOD = Duration.ofSeconds(15);

    /** How long a caller waits for files that will not stand still. */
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

    public MirrorScheduler(MirrorStore store, MirrorCopier copier, SaveDetector saves, Watcher watcher, Worker writes) {
        this.copier = copier;
        this.store = store;
        this.saves = saves;
        this.watcher = watcher;
        this.writes = writes;
        this.debouncer = new Debouncer<>(writes, this::syncChain);
        this.files = new FileWatch(watcher, this::onHint);
    }

    /** Catches up with what happened while the daemon was stopped. */
    public void start() {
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

    public void requestAll() {
        sources.forEach(source -> debouncer.request(source, Duration.ZERO));
    }

    /** Returns once every finished save so far has reached its targets, and theirs. */
    public void settle() {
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

    /** Looks at the mirrors that this file is part of. For the writes worker only. */
    public void recheck(Path file) {
        store.where(mirror -> mirror.source().equals(file) || mirror.target().equals(file))
                .forEach(this::catchUp);
    }

    public List<Warning> warnings() {
        return files.warnings();
    }

    /** After the set of enabled mirrors has changed. For the writes worker only. */
    void updateWatches() {
        writes.requireCurrent();
        sourceOfTarget = store.where(Mirror::enabled).stream().collect(toMap(Mirror::target, Mirror::source));
        sources = Set.copyOf(sourceOfTarget.values());
        Set<Path> all = Stream.concat(sources.stream(), sourceOfTarget.keySet().stream())
                .collect(toSet());
        files.follow(all, Set.of());
        saves.forgetAllBut(all);
    }

    /** Does for one mirror, now, what the daemon would do by itself. For the writes worker only. */
    Mirror catchUp(Mirror mirror) {
        return mirror.enabled() ? syncNow(mirror, Write.Cause.AUTO_SYNC) : mirror;
    }

    /** The same for all the mirrors of a source, which is read once. For the writes worker only. */
    void catchUp(Path source) {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        Duration delay;
        while ((delay = syncChain(source).get(source)) != null && System.nanoTime() - deadline < 0) {
            pause(delay);
        }
    }

    /**
     * Syncs one mirror for a caller who is waiting, so gives a save only a little time to end. For the writes worker
     * only.
     */
    Mirror syncNow(Mirror mirror, Write.Cause cause) {
        writes.requireCurrent();
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        while (true) {
            MirrorCopier.CopyOutcome result = sync(mirror.source(), List.of(store.get(mirror.id())), cause)
                    .get(0);
            Optional<SaveDetector.Wait> retry = result.retry();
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

    /** A file that is being written is refused. For the writes worker only. */
    Optional<FileSnapshot> readWhole(Path file) {
        writes.requireCurrent();
        try {
            return saves.readWhole(file);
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

    /** Follows a chain to its end. Returns the sources that need another look soon, each already requested. */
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
