package dev.strayd.paths;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.UnableToExecuteStatementException;

/**
 * Keeps the statements that run once for each path prepared, since preparing one costs more than running it. One thread
 * at a time uses a connection, and closing the connection closes its statements.
 */
final class StatementCache {
    /** Reads the current row of a result. */
    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Map<Handle, Map<String, PreparedStatement>> byConnection = new ConcurrentHashMap<>();

    /** Runs a statement, and returns its rows if it gives any. */
    <T> List<T> query(Handle handle, String sql, RowReader<T> reader, Object... arguments) {
        Map<String, PreparedStatement> idle = byConnection.computeIfAbsent(handle, unused -> new HashMap<>());
        try {
            // A statement returns to the cache only if it succeeds, because the driver closes one that fails.
            PreparedStatement cached = idle.remove(sql);
            PreparedStatement statement =
                    cached != null ? cached : handle.getConnection().prepareStatement(sql);
            for (int index = 0; index < arguments.length; index++) {
                statement.setObject(index + 1, arguments[index]);
            }
            var found = new ArrayList<T>();
            if (statement.execute()) {
                try (ResultSet rows = statement.getResultSet()) {
                    while (rows.next()) {
                        found.add(reader.read(rows));
                    }
                }
            }
            idle.put(sql, statement);
            return found;
        } catch (SQLException e) {
            throw new UnableToExecuteStatementException(e, null);
        }
    }

    void execute(Handle handle, String sql, Object... arguments) {
        query(handle, sql, row -> true, arguments);
    }
}
