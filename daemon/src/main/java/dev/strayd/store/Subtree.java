package dev.strayd.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import org.jdbi.v3.core.statement.SqlStatement;

/** A path and everything below it, as a range of strings that an index or a sorted set can serve. */
public record Subtree(String top, String from, String to) {
    /** An SQL condition: the {@code path} column lies in the subtree. {@link #bind} supplies the arguments. */
    public static final String SQL = "(path = :top OR (path >= :from AND path < :to))";

    /** An SQL condition: {@code path} lies strictly below the subtree's top. SQLite can read that range in order. */
    public static final String BELOW = "path >= :from AND path < :to";

    public static Subtree of(Path path) {
        String top = path.toString();
        String stem = top.equals("/") ? "" : top;
        // '0' is the character after '/', so the range covers exactly the strings that start with the stem and '/'.
        return new Subtree(top, stem + "/", stem + "0");
    }

    public <S extends SqlStatement<S>> S bind(S statement) {
        return statement.bind("top", top).bind("from", from).bind("to", to);
    }

    /** Returns a new list of the paths in {@code all} that lie in this subtree. */
    public List<String> among(NavigableSet<String> all) {
        var paths = new ArrayList<>(all.subSet(from, to));
        if (all.contains(top) && !top.equals(from)) {
            paths.add(top);
        }
        return paths;
    }
}
