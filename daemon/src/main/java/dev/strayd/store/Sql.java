package dev.strayd.store;

import java.util.List;
import org.jdbi.v3.core.Handle;

/** Runs queries that select a single column. */
public final class Sql {
    private Sql() {}

    /** Runs a query that must give exactly one row, and returns that row's value. */
    public static int number(Handle handle, String query, Object... arguments) {
        return handle.select(query, arguments).mapTo(Integer.class).one();
    }

    public static List<String> strings(Handle handle, String query, Object... arguments) {
        return handle.select(query, arguments).mapTo(String.class).list();
    }
}
