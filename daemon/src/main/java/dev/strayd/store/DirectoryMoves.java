package dev.strayd.store;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Handle;

/** Maps the old paths of directories that moved at the same time to their new paths. Their contents move with them. */
public record DirectoryMoves(Map<Path, Path> destinations) {
    /** A feature that stores paths and must update them when directories move. It is called on the writes worker. */
    public interface MoveListener {
        /** Updates the feature's stored paths, inside the single transaction in which all features apply the moves. */
        void applyMoves(Handle handle, DirectoryMoves moves);

        /** Called after the transaction that applied the moves has committed. */
        default void afterMoves(DirectoryMoves moves) {}
    }

    /** Returns a path's location after the moves. The innermost move wins, as a folder can leave a moving parent. */
    public Path apply(Path path) {
        for (Path from = path; from != null; from = from.getParent()) {
            Path to = destinations.get(from);
            if (to != null) {
                return to.resolve(from.relativize(path));
            }
        }
        return path;
    }

    /** Returns the distinct paths in a table's column that are at or below a moved directory. */
    public List<Path> within(Handle handle, String table, String column) {
        String sql =
                "SELECT DISTINCT path FROM (SELECT " + column + " AS path FROM " + table + ") WHERE " + Subtree.SQL;
        return destinations.keySet().stream()
                .flatMap(from -> Subtree.of(from).bind(handle.createQuery(sql)).mapTo(String.class).list().stream())
                .distinct()
                .map(Path::of)
                .toList();
    }

    /** Updates the moved paths in a table's column. On a uniqueness conflict, the moved row replaces the other. */
    public void rewrite(Handle handle, String table, String column) {
        String update = "UPDATE OR REPLACE " + table + " SET " + column + " = ? WHERE " + column + " = ?";
        List<Path> moved = within(handle, table, column);
        // Rename in two steps through a temporary ">" prefix, because two directories may have swapped places.
        moved.forEach(path -> handle.execute(update, ">" + path, path.toString()));
        moved.forEach(path -> handle.execute(update, apply(path).toString(), ">" + path));
    }
}
