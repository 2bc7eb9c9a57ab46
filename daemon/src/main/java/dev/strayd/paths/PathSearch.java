package dev.strayd.paths;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.strayd.spec.TagPattern;
import dev.strayd.spec.TaggedPath.Order;
import dev.strayd.store.Page;
import dev.strayd.store.Sql;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.UnableToExecuteStatementException;

/**
 * Runs one search for paths. A database index narrows the paths down to candidates and the {@link PathFilter} tests
 * each, so the cost grows with the number of matches and not with the number of registered paths.
 */
final class PathSearch {
    /** The limit when counting an index's candidates, since counting further would cost as much as the search. */
    private static final int MAX_COUNTED = 500;

    private static final int TRIGRAM_LENGTH = 3;

    /** An SQL query for a set of path ids that includes every match. */
    private record CandidateQuery(String sql, List<Object> arguments) {}

    private PathSearch() {}

    static List<PathRow> run(Handle handle, PathFilter filter, Order order, Page page, Instant now) {
        var queries = new ArrayList<CandidateQuery>();
        filter.tags().forEach(tag -> queries.add(byTag(tag)));
        byText(filter).ifPresent(queries::add);
        Optional<CandidateQuery> narrowest = queries.stream().min(comparingInt(ids -> count(handle, ids)));
        String where = narrowest.map(ids -> "WHERE id IN (" + ids.sql + ")").orElse("");
        List<Object> arguments = narrowest.map(CandidateQuery::arguments).orElse(List.of());
        String orderBy = switch (order) {
            case PATH -> " ORDER BY path";
            case RECENT -> " ORDER BY last_used_at DESC, path";
            case CREATED -> " ORDER BY created_at DESC, id DESC";
            case FRECENCY -> "";
        };
        long needed = order == Order.FRECENCY ? Long.MAX_VALUE : (long) page.offset() + page.limit();
        var found = new ArrayList<PathRow>();
        // This uses plain JDBC because, in a mostly idle daemon, Jdbi's set-up takes longer than the query itself.
        try (PreparedStatement query = handle.getConnection().prepareStatement(PathTable.SELECT + where + orderBy)) {
            for (int index = 0; index < arguments.size(); index++) {
                query.setObject(index + 1, arguments.get(index));
            }
            try (ResultSet rows = query.executeQuery()) {
                while (found.size() < needed && rows.next()) {
                    PathRow stored = PathTable.readRow(rows);
                    PathRow row = filter.includeExpired() ? stored : stored.withoutExpiredTags(now);
                    if (filter.accepts(row)) {
                        found.add(row);
                    }
                }
            }
        } catch (SQLException e) {
            throw new UnableToExecuteStatementException(e, null);
        }
        if (order == Order.FRECENCY) {
            found.sort(PathRow.byFrecency(now));
        }
        return page.of(found);
    }

    private static int count(Handle handle, CandidateQuery candidates) {
        String sql = "SELECT count(*) FROM (" + candidates.sql() + " LIMIT " + MAX_COUNTED + ")";
        return Sql.number(handle, sql, candidates.arguments().toArray());
    }

    /** Finds candidates by tag. SQLite's GLOB lets a star match a slash; the filter drops those extra candidates. */
    private static CandidateQuery byTag(TagPattern tag) {
        if (!tag.isGlob()) {
            return new CandidateQuery("SELECT path_id FROM path_tags WHERE tag = ?", List.of(tag.text()));
        }
        String sql = "SELECT path_id FROM path_tags WHERE tag >= ? AND tag < ? AND tag GLOB ?";
        return new CandidateQuery(
                sql, List.of(tag.prefix(), tag.prefix() + Character.toString(Character.MAX_CODE_POINT), tag.text()));
    }

    /** Finds candidates in the full-text index. Each word is quoted, so that it is never read as query syntax. */
    private static Optional<CandidateQuery> byText(PathFilter filter) {
        String phrases = Stream.concat(Stream.of(filter.text()), filter.keywords().stream())
                .filter(word -> word.codePointCount(0, word.length()) >= TRIGRAM_LENGTH && word.indexOf('\0') < 0)
                .map(word -> '"' + word.replace("\"", "\"\"") + '"')
                .collect(joining(" "));
        String sql = "SELECT rowid FROM path_text WHERE path_text MATCH ?";
        return phrases.isEmpty() ? Optional.empty() : Optional.of(new CandidateQuery(sql, List.of(phrases)));
    }
}
