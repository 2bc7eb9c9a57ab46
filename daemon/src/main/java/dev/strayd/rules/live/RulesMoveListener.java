package dev.strayd.rules.live;

import dev.strayd.outputs.OutputService;
import dev.strayd.store.Database;
import dev.strayd.store.DirectoryMoves;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/** Updates the records of a project's rules when its directory moves. */
final class RulesMoveListener implements DirectoryMoves.MoveListener {
    private final Database database;
    private final RulesStore store;
    private final WatchStore watches;
    private final DirectoryMoves.MoveListener outputs;

    /** Creates the listener. {@code outputs} moves what the write path knows of each file. */
    RulesMoveListener(Database database, RulesStore store, WatchStore watches, DirectoryMoves.MoveListener outputs) {
        this.database = database;
        this.store = store;
        this.watches = watches;
        this.outputs = outputs;
    }

    /** Follows a project whose work tree has moved. Its generated files go along, and no other feature's outputs. */
    void moveProject(Path from, Path to) {
        var whole = new DirectoryMoves(Map.of(from, to));
        database.update(handle -> {
            handle.execute("PRAGMA defer_foreign_keys = ON");
            var generated = new HashMap<Path, Path>();
            whole.within(handle, "rules_outputs", "path").forEach(file -> generated.put(file, whole.apply(file)));
            applyMoves(handle, whole);
            outputs.applyMoves(handle, new DirectoryMoves(generated));
            whole.rewrite(handle, "last_runs", "subject");
            whole.rewrite(handle, "last_runs", "path");
        });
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
        watches.applyMoves(handle, moves);
    }
}
