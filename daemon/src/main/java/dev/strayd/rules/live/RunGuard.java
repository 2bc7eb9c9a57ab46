package dev.strayd.rules.live;

import dev.strayd.disk.RealPaths;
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
import java.util.function.Supplier;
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
    private final Runnable onUncovered;
    private Set<Path> lastSources = Set.of();

    /** Creates the guard. {@code onUncovered} is called when the watch no longer covers the project, to close its job. */
    RunGuard(WatchedPlace place, MountGuard mounts, RulesApplier applier, Runnable onUncovered) {
        this.place = place;
        this.mounts = mounts;
        this.applier = applier;
        this.onUncovered = onUncovered;
    }

    /**
     * Ends a run if it may be ended, and otherwise returns when to try again.
     *
     * @param sources the source files that the run found
     * @param changes what the run would write
     */
    Optional<SaveDetector.SaveWait> ifAllowed(
            Set<Path> sources, List<PlannedFile> changes, Supplier<Optional<SaveDetector.SaveWait>> ending) {
        List<Path> missing = Stream.concat(
                        lastSources.stream().filter(file -> !sources.contains(file)),
                        changes.stream()
                                .filter(planned -> planned.before().isEmpty())
                                .map(PlannedFile::path))
                .toList();
        // The place is checked second, since a removal that was not found may have just finished.
        if (!missing.isEmpty() && RemovingProcesses.anyRemoves(missing)) {
            return Optional.of(UNTIL_REMOVED);
        } else if (!place.isCovered(mounts)) {
            onUncovered.run();
            return Optional.of(SaveDetector.SaveWait.BRIEFLY);
        }
        lastSources = sources;
        try {
            return ending.get();
        } finally {
            if (!missing.isEmpty()) {
                takeBackIfRemoved();
            }
        }
    }

    /** A removal that began during the writes can be outrun by them, which leaves a folder of generated files. */
    private void takeBackIfRemoved() {
        place.tree().filter(tree -> tree.isLinked() && !place.isCovered(mounts)).ifPresent(tree -> {
            Path top = RealPaths.upwardsFrom(tree.project())
                    .filter(above -> above.resolve(tree.scope().folder()).equals(tree.project()))
                    .findFirst()
                    .orElse(tree.project());
            applier.removeLeftovers(tree.project(), top);
        });
    }
}
