package dev.strayd.paths;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.strayd.spec.TagPattern;
import dev.strayd.spec.TaggedPath;
import dev.strayd.store.Page;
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
 * One query. An index narrows the paths down to candidates and the {@link PathFilter} decides on each, so the cost goes with
 * what is found and not with what is registered.
 */
record PathSearch(Handle handle, PathFilter filter, Instant now) {
    /** Counting further would cost as much as the search. */
    private static final int MANY = 500;

    private static final int TRIGRAM = 3;

    /** SQL for a set of ids that holds every match. */
    private record Candidates(String sql, List<Object> arguments) {}

    List<PathRow> run(TaggedPath.Order order, Page page) {
        Optional<Candidates> fewest =
                fewest(Stream.concat(filter.tags().stream().map(this::withTag), withText().stream())
                        .toList());
        String sql = PathTable.SELECT
                + fewest.map(ids -> "WHERE id IN (" + ids.sql() + ")").orElse("")
                + switch (order) {
                    case PATH -> " ORDER BY path";
                    case RECENT -> " ORDER BY last_used_at DESC, path";
                    case CREATED -> " ORDER BY created_at DESC, id DESC";
                    case FRECENCY -> "";
                };
        boolean inOrder = order != TaggedPath.Order.FRECENCY;
        List<PathRow> found = matches(
                sql,
                fewest.map(Candidates::arguments).orElse(List.of()),
                inOrder ? (long) page.offset() + page.limit() : Long.MAX_VALUE);
        if (!inOrder) {
            found.sort(PathRow.byFrecency(now));
        }
        return page.of(found);
    }

    /** Plain JDBC: in a daemon that is asked now and then, Jdbi's set-up of a statement takes longer than the query. */
    private List<PathRow> matches(String sql, List<Object> arguments, long most) {
        try (PreparedStatement query = handle.getConnection().prepareStatement(sql)) {
            for (int index = 0; index < arguments.size(); index++) {
                query.setObject(index + 1, arguments.get(index));
            }
            var found = new ArrayList<PathRow>();
            try (ResultSet rows = query.executeQuery()) {
                while (found.size() < most && rows.next()) {
                    PathRow one = PathTable.registration(rows).asOf(now, filter.includeExpired());
                    if (filter.accepts(one)) {
                        found.add(one);
                    }
                }
            }
            return found;
        } catch (SQLException e) {
            throw new UnableToExecuteStatementException(e, null);
        }
    }

    private Optional<Candidates> fewest(List<Candidates> choices) {
        return choices.stream().min(comparingInt(this::size));
    }

    private int size(Candidates ids) {
        return handle.select(
                        "SELECT count(*) FROM (" + ids.sql() + " LIMIT " + MANY + ")",
                        ids.arguments().toArray())
                .mapTo(Integer.class)
                .one();
    }

    /** SQLite's glob lets a star match a slash, which only adds candidates. */
    private Candidates withTag(TagPattern tag) {
        return tag.isGlob()
                ? new Candidates(
                        "SELECT path_id FROM path_tags WHERE tag >= ? AND tag < ? AND tag GLOB ?",
                        List.of(tag.prefix(), tag.prefix() + "~", tag.text()))
                : new Candidates("SELECT path_id FROM path_tags WHERE tag = ?", List.of(tag.text()));
    }

    /** Each word is quoted, so that it is text to the index and never its syntax. */
    private Optional<Candidates> withText() {
        String phrases = Stream.concat(Stream.of(filter.text()), filter.keywords().stream())
                .filter(word -> word.codePointCount(0, word.length()) >= TRIGRAM && word.indexOf('\0') < 0)
                .map(word -> '"' + word.replace("\"", "\"\"") + '"')
                .collect(joining(" "));
        return phrases.isEmpty()
                ? Optional.empty()
                : Optional.of(new Candidates("SELECT rowid FROM path_text WHERE path_text MATCH ?", List.of(phrases)));
    }
}
