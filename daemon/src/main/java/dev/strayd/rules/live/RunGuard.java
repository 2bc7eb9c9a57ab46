package dev.strayd.rules.live;

import dev.strayd.concurrent.Worker;
import dev.strayd.reconcile.RunSources;
import dev.strayd.rules.live.WatchStore.GrantRow;
import dev.strayd.rules.live.WatchStore.TreeRow;
import dev.strayd.rules.plan.PlannedFile;
import dev.strayd.watch.MountGuard;
import dev.strayd.watch.SaveDetector;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Keeps one project's automatic runs out of another repository, and out of a tree that is being removed. Use it on the writes worker. */
final class RunGuard {
    private static final SaveDetector.SaveWait UNTIL_REMOVED = new SaveDetector.SaveWait(Duration.ofMillis(100), false);

    /** Where a project was when its watch was granted. A project outside Git has neither a tree nor a grant. */
    record WatchedPlace(Path project, Optional<TreeRow> tree, Optional<GrantRow> grant) {
        /** Whether the watch covers what is at the project's path now. A silent mount is left for the job to report. */
        boolean isCovered(MountGuard mounts) {
            if (!mounts.answers(project)
                    || tree.filter(row -> !mounts.answers(row.gitDirectory())).isPresent()) {
                return true;
            }
            return tree.map(row ->
                            row.isInPlace() && grant.filter(GrantRow::stands).isPresent())
                    .orElseGet(() -> GrantService.treeOf(project).isEmpty());
        }
    }

    private final WatchedPlace place;
    private final MountGuard mounts;
    private final RulesApplier applier;
    private final Worker writes;
    private final Runnable onUncovered;
    private Set<Path> lastSources = Set.of();

    /** Creates the guard. {@code onUncovered} is called when the watch no longer covers the project, to close its job. */
    RunGuard(WatchedPlace place, MountGuard mounts, RulesApplier applier, Worker writes, Runnable onUncovered) {
        this.place = place;
        this.mounts = mounts;
        this.applier = applier;
        this.writes = writes;
        this.onUncovered = onUncovered;
    }

    /** Returns when to try again, if a run that found these sources and planned these changes may not be acted on now. */
    Optional<SaveDetector.SaveWait> beforeEnding(RunSources sources, List<PlannedFile> changes) {
        Set<Path> found = sources.files().keySet();
        Stream<Path> vanished = lastSources.stream().filter(file -> !found.contains(file));
        Optional<SaveDetector.SaveWait> wait =
                check(Stream.concat(vanished, newFiles(changes).stream()).toList());
        if (wait.isEmpty()) {
            lastSources = found;
        }
        return wait;
    }

    /** Checks once more just before files are created, since asking Git about them takes longer than removing a tree. */
    Optional<SaveDetector.SaveWait> beforeWriting(List<PlannedFile> changes) {
        List<Path> created = newFiles(changes);
        Optional<SaveDetector.SaveWait> wait = created.isEmpty() ? Optional.empty() : check(created);
        if (wait.isEmpty() && !created.isEmpty()) {
            place.tree().filter(TreeRow::isLinked).ifPresent(tree -> takeBackIfRemoved(tree, changes));
        }
        return wait;
    }

    /** Looks for a removal only if files are missing, so an ordinary save does not wait for the list of processes. */
    private Optional<SaveDetector.SaveWait> check(List<Path> missing) {
        // The place is checked second, since a removal that was not found may have just finished.
        if (!missing.isEmpty() && RemovingProcesses.anyRemoves(missing)) {
            return Optional.of(UNTIL_REMOVED);
        } else if (!place.isCovered(mounts)) {
            onUncovered.run();
            return Optional.of(SaveDetector.SaveWait.BRIEFLY);
        }
        return Optional.empty();
    }

    /** Tidies up later if a removal begins during the writes, which would leave a folder of generated files. */
    private void takeBackIfRemoved(TreeRow tree, List<PlannedFile> changes) {
        writes.later(UNTIL_REMOVED.delay(), () -> {
            if (RemovingProcesses.anyRemoves(List.of(tree.project()))) {
                takeBackIfRemoved(tree, changes);
            } else if (!place.isCovered(mounts)) {
                applier.removeLeftovers(tree.top(), changes);
            }
        });
    }

    private static List<Path> newFiles(List<PlannedFile> changes) {
        return changes.stream()
                .filter(planned -> planned.before().isEmpty())
                .map(PlannedFile::path)
                .toList();
    }
}
