package dev.strayd.paths;

import java.time.Duration;
import java.util.List;

/** What happens to the paths without anybody asking: tags expire, directories move, visits are counted, the trash ages. */
public record LivePaths(Mover mover, Visits visits, ShellFiles shellFiles, Trash trash) {
    /** The mirrors that follow tags hear of each change too. */
    public void start(PathStore.Dependent mirrors) {
        mover.store().start(List.of(shellFiles, mirrors));
        visits.start();
        mover.worker().every(Duration.ofHours(1), trash::purge);
    }

    public Catalogue catalogue() {
        return mover.catalogue();
    }

    /** Returns once every scan, visit and expiry so far has had its effect. */
    public void settle() {
        mover.settle();
        mover.store().settle();
        visits.settle();
        shellFiles.settle();
    }
}
