package dev.strayd.store;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Handle;

/** Directories that have moved at the same time, each with all that is below it. */
public record DirectoryMoves(Map<Path, Path> destinations) {
    /** A feature that keeps paths in its tables. Both calls are made on the writes worker. */
    public interface MoveListener {
        /** Part of the one transaction in which everything moves. */
        void follow(Handle handle, DirectoryMoves moves);

        /** After that transaction. */
        default void followed(DirectoryMoves moves) {}
    }

    /** Where the path is now. The innermost move counts, since a folder can leave one that moves too. */
    public Path apply(Path path) {
        for (Path from = path; from != null; from = from.getParent()) {
            Path to = destinations.get(from);
            if (to != null) {
                return to.resolve(from.relativize(path));
            }
        }
        return path;
    }

    /** The values of a column that lie in a moved directory. */
    public List<Path> within(Handle handle, String table, String column) {
        String sql =
                "SELECT DISTINCT path FROM (SELECT " + column + " AS path FROM " + table + ") WHERE " + Subtree.SQL;
        return destinations.keySet().stream()
                .flatMap(from -> Subtree.of(from).bind(handle.createQuery(sql)).mapTo(String.class).list().stream())
                .distinct()
                .map(Path::of)
                .toList();
    }

    /** Gives a column its new paths. Where they must be unique, a row that stayed gives way to one that moved. */
    public void rewrite(Handle handle, String table, String column) {
        String update = "UPDATE OR REPLACE " + table + " SET " + column + " = ? WHERE " + column + " = ?";
        List<Path> moved = within(handle, table, column);
        // By way of a name that no path has, because two directories may have swapped places.
        moved.forEach(path -> handle.execute(update, ">" + path, path.toString()));
        moved.forEach(path -> handle.execute(update, apply(path).toString(), ">" + path));
    }
}
