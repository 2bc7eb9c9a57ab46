package dev.strayd.mirrors;

import static java.util.Comparator.comparing;

import dev.strayd.reconcile.JobFiles;
import dev.strayd.reconcile.OutputJob;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Write;
import dev.strayd.watch.ChangeKind;
import dev.strayd.watch.SaveDetector;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;

/** Keeps the enabled mirrors of one source up to date. */
final class MirrorJob implements OutputJob {
    private final Path source;
    private final MirrorStore store;
    private final MirrorCopier copier;

    /** The targets of the source's enabled mirrors, kept here so that a search for cycles need not scan all mirrors. */
    private volatile Set<Path> targets = Set.of();

    MirrorJob(Path source, MirrorStore store, MirrorCopier copier) {
        this.source = source;
        this.store = store;
        this.copier = copier;
    }

    /** Sets the job's targets, and returns the files to watch for it. */
    JobFiles copyTo(Set<Path> enabledTargets) {
        targets = enabledTargets;
        return new JobFiles(Set.of(source), Set.of(), enabledTargets);
    }

    @Override
    public Path subject() {
        return source;
    }

    @Override
    public boolean readsManyFiles() {
        return false;
    }

    /** A copy needs no planning: the source is read as late as possible, just before its targets are written. */
    @Override
    public PlannedWrites plan() {
        return () -> copier.sync(source, store.enabledOf(source), Write.Cause.AUTO_SYNC).stream()
                .flatMap(outcome -> outcome.retry().stream())
                .min(comparing(SaveDetector.SaveWait::open).thenComparing(SaveDetector.SaveWait::delay));
    }

    @Override
    public Duration delayAfter(Path changed, ChangeKind kind) {
        return changed.equals(source) && kind == ChangeKind.SAVED ? Duration.ZERO : SaveDetector.QUIET;
    }

    @Override
    public Set<Path> outputsFedBy(Path file) {
        boolean isSource = file.equals(source)
                || (file.endsWith(source.getFileName())
                        && copier.realPathOf(source).equals(file));
        return isSource ? targets : Set.of();
    }

    @Override
    public boolean isFailing() {
        return store.enabledOf(source).stream().anyMatch(mirror -> mirror.error() != null);
    }

    @Override
    public void reportBusy() {
        store.enabledOf(source).forEach(store::reportBusy);
    }

    @Override
    public void reportFailure(String cause) {
        store.enabledOf(source).forEach(mirror -> store.report(mirror, Mirror.State.ERROR, cause, mirror.lastSync()));
    }
}
