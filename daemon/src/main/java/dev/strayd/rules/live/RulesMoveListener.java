package dev.strayd.rules.live;

import static java.util.stream.Collectors.toSet;

import dev.strayd.outputs.OutputService;
import dev.strayd.spec.WatchedRules;
import dev.strayd.store.DirectoryMoves;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/** Updates the records of a project's rules when its directory moves. */
final class RulesMoveListener implements DirectoryMoves.MoveListener {

    private final RulesStore store;
    private final RulesScheduler scheduler;

    RulesMoveListener(RulesStore store, RulesScheduler scheduler) {
        this.store = store;
        this.scheduler = scheduler;
    }

    @Override
    public void applyMoves(Handle handle, DirectoryMoves moves) {
        OutputService.displacedBy(handle, moves)
                .forEach(path -> handle.execute("DELETE FROM rules_outputs WHERE path = ?", path.toString()));
        for (Path path : moves.within(handle, "rules_outputs", "path")) {
            // Files in a folder that has left its project are no longer that project's outputs.
            String project = handle.select("SELECT project FROM rules_outputs WHERE path = ?", path.toString())
                    .mapTo(String.class)
                    .one();
            if (!moves.apply(path).startsWith(moves.apply(Path.of(project)))) {
                handle.execute("DELETE FROM rules_outputs WHERE path = ?", path.toString());
                OutputService.release(handle, path);
            }
        }
        store.rewriteRequests(handle, moves);
        moves.rewrite(handle, "rules_projects", "path");
        moves.rewrite(handle, "rules_directories", "path");
        Stream.of("path", "project", "backup").forEach(column -> moves.rewrite(handle, "rules_outputs", column));
    }

    @Override
    public void afterMoves(DirectoryMoves moves) {
        Set<Path> arrived = scheduler.list().stream()
                .map(WatchedRules::project)
                .filter(project -> !moves.apply(project).equals(project)
                        && scheduler.close(project).isPresent())
                .map(moves::apply)
                .collect(toSet());
        store.watched().stream()
                .filter(project -> arrived.contains(project.path()))
                .forEach(scheduler::open);
    }
}
