package dev.strayd.mirrors;

import dev.strayd.outputs.OutputService;
import dev.strayd.spec.Mirror;
import dev.strayd.store.DirectoryMoves;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Updates the mirrors whose source or target lies in a directory that has moved. */
final class MirrorMoveListener implements DirectoryMoves.MoveListener {
    private static final Logger LOG = LoggerFactory.getLogger(MirrorMoveListener.class);

    private final MirrorStore store;
    private final MirrorScheduler scheduler;

    MirrorMoveListener(MirrorStore store, MirrorScheduler scheduler) {
        this.store = store;
        this.scheduler = scheduler;
    }

    /** Rewrites the mirrors' paths. Drops a mirror whose target the move has displaced, or that would form a cycle. */
    @Override
    public void applyMoves(Handle handle, DirectoryMoves moves) {
        Set<Path> displaced = OutputService.displacedBy(handle, moves);
        var kept = new HashMap<Path, Mirror>();
        for (Mirror before : store.all()) {
            Mirror after = before.between(moves.apply(before.source()), moves.apply(before.target()));
            Optional<List<Path>> cycle = MirrorGraph.cycleWith(kept, after.source(), after.target());
            if (displaced.contains(before.target()) || cycle.isPresent()) {
                String message = "Mirror {} to {} is removed, because a directory has moved into its place";
                LOG.warn(message, before.id(), before.target());
                handle.execute("DELETE FROM mirrors WHERE id = ?", before.id());
                OutputService.release(handle, before.target());
            } else {
                kept.put(after.target(), after);
            }
        }
        moves.rewrite(handle, "mirrors", "source");
        moves.rewrite(handle, "mirrors", "target");
        moves.rewrite(handle, "tag_mirrors", "source");
    }

    @Override
    public void afterMoves(DirectoryMoves moves) {
        List<Mirror> changed = store.reload();
        scheduler.updateWatches();
        changed.stream().map(Mirror::source).distinct().forEach(scheduler::catchUp);
    }
}
