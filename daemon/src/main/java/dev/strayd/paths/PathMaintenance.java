package dev.strayd.paths;

import java.time.Duration;
import java.util.List;

/**
 * What happens to the paths without anybody asking: tags expire, directories move, visits are counted, the trash ages.
 */
public record PathMaintenance(MoveTracker moveTracker, Visits visits, ShellFiles shellFiles, PathTrash trash) {
    /** The mirrors that follow tags hear of each change too. */
    public void start(PathStore.Dependent mirrors) {
        moveTracker.store().start(List.of(shellFiles, mirrors));
        visits.start();
        moveTracker.worker().every(Duration.ofHours(1), trash::purge);
    }

    public PathQueries catalogue() {
        return moveTracker.paths();
    }

    /** Returns once every scan, visit and expiry so far has had its effect. */
    public void settle() {
        moveTracker.settle();
        moveTracker.store().settle();
        visits.settle();
        shellFiles.settle();
    }
}
