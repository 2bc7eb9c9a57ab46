package dev.strayd.notes;

import dev.strayd.git.WorkTree;
import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Remembers the linked work trees that hold a note or a {@code strayfiles.toml}, since a tree that has been removed no
 * longer says whose it was. Only the notes worker uses it.
 */
final class LinkedTreeStore {
    private final Map<Path, WorkTree> byTop = new HashMap<>();
    private final Database database;

    LinkedTreeStore(Database database) {
        this.database = database;
        database.read(handle -> handle.select("SELECT * FROM note_trees")
                        .map((row, context) -> new WorkTree(
                                Columns.path(row, "top"),
                                Columns.path(row, "git_directory"),
                                Columns.path(row, "common_directory")))
                        .list())
                .forEach(tree -> byTop.put(tree.top(), tree));
    }

    /** Remembers the work tree that a path is in, if that is a linked one. */
    void rememberTreeOf(Path path) {
        WorkTree.containing(path)
                .filter(tree -> tree.isLinked()
                        && !tree.equals(byTop.get(tree.top()))
                        && Files.isDirectory(tree.commonDirectory()))
                .ifPresent(tree -> {
                    database.update(handle -> handle.execute(
                            "INSERT OR REPLACE INTO note_trees VALUES (?, ?, ?)",
                            tree.top().toString(),
                            tree.gitDirectory().toString(),
                            tree.commonDirectory().toString()));
                    byTop.put(tree.top(), tree);
                });
    }

    /** Returns the remembered trees that are no longer where they were. */
    List<WorkTree> vanished() {
        return byTop.values().stream()
                .filter(tree -> WorkTree.at(tree.top()).isEmpty())
                .toList();
    }

    void forget(WorkTree tree) {
        database.update(handle -> handle.execute(
                "DELETE FROM note_trees WHERE top = ?", tree.top().toString()));
        byTop.remove(tree.top());
    }
}
