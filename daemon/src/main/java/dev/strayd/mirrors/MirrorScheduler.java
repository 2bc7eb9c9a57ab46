package dev.strayd.mirrors;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.reconcile.Reconciler;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Write;
import dev.strayd.watch.SaveDetector;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Gives the reconciler one job for each source that has enabled mirrors, and syncs mirrors at once for commands. */
final class MirrorScheduler {
    private final MirrorStore store;
    private final MirrorCopier copier;
    private final SaveDetector saves;
    private final Reconciler reconciler;
    private final Worker writes;
    private final Map<Path, MirrorJob> jobs = new ConcurrentHashMap<>();

    MirrorScheduler(MirrorStore store, MirrorCopier copier, SaveDetector saves, Reconciler reconciler, Worker writes) {
        this.store = store;
        this.copier = copier;
        this.saves = saves;
        this.reconciler = reconciler;
        this.writes = writes;
    }

    /** Starts watching the mirrors' files, and syncs what changed while the daemon was stopped. */
    void start() {
        writes.later(Duration.ZERO, () -> {
            updateWatches();
            requestAll();
        });
    }

    void requestAll() {
        jobs.values().forEach(job -> reconciler.request(job, Duration.ZERO));
    }

    /** Brings up to date the outputs that are made from this file, and the file itself if it is one. */
    void recheck(Path file) {
        reconciler.recheck(List.of(file));
    }

    /** Watches exactly the files of the enabled mirrors. Call this whenever the set of enabled mirrors changes. */
    void updateWatches() {
        Map<Path, Set<Path>> targets = store.where(Mirror::enabled).stream()
                .collect(groupingBy(Mirror::source, mapping(Mirror::target, toSet())));
        jobs.values().stream()
                .filter(job -> !targets.containsKey(job.subject()))
                .forEach(reconciler::remove);
        jobs.keySet().retainAll(targets.keySet());
        targets.forEach((source, ofSource) -> {
            MirrorJob job = jobs.computeIfAbsent(source, added -> new MirrorJob(added, store, copier));
            reconciler.follow(job, job.copyTo(ofSource));
        });
    }

    /** Refuses a mirror whose target would feed its own source, through other mirrors or through watched rules. */
    void requireNoCycle(Path source, Path target) {
        reconciler.graph().requireNoCycle(source, target);
    }

    /** Syncs one mirror at once, under the rules of auto-sync. A disabled mirror is left alone. */
    Mirror catchUp(Mirror mirror) {
        return mirror.enabled() ? syncNow(mirror, Write.Cause.AUTO_SYNC) : mirror;
    }

    /** Syncs all enabled mirrors of a source at once, under the rules of auto-sync, reading the source once. */
    void catchUp(Path source) {
        Optional.ofNullable(jobs.get(source)).ifPresent(reconciler::catchUp);
    }

    /** Syncs one mirror for a waiting caller. Reports the mirror as stale if a save under way does not end soon. */
    Mirror syncNow(Mirror mirror, Write.Cause cause) {
        writes.requireCurrent();
        MirrorCopier.CopyOutcome result = Reconciler.repeatWhileBusy(
                () -> copier.sync(mirror.source(), List.of(store.get(mirror.id())), cause)
                        .get(0),
                MirrorCopier.CopyOutcome::retry);
        MirrorJob job = jobs.get(mirror.source());
        if (job != null) {
            result.retry().ifPresent(wait -> reconciler.request(job, wait.delay()));
        }
        return result.retry().isEmpty() ? result.mirror() : store.reportBusy(result.mirror());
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
}
