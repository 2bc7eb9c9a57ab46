package dev.strayd.search;

import static java.util.stream.Collectors.toMap;

import dev.strayd.formats.JsonValues;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.spec.Hit;
import dev.strayd.spec.ProblemException;
import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import dev.strayd.store.Migrations;
import dev.strayd.store.Page;
import dev.strayd.text.NoteMetadata;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The texts of the indexed files and the notes, and their words. */
public final class SearchIndex implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SearchIndex.class);
    /** The words are split and folded before they get here, so the plainest tokenizer will do. */
    private static final Migrations SCHEMA = new Migrations(List.of("""
            CREATE TABLE texts (id INTEGER PRIMARY KEY, path TEXT NOT NULL UNIQUE, instructions INTEGER NOT NULL, size INTEGER NOT NULL, modified INTEGER NOT NULL) STRICT;
            CREATE TABLE bodies (id INTEGER PRIMARY KEY REFERENCES texts ON DELETE CASCADE, body TEXT NOT NULL) STRICT;
            CREATE VIRTUAL TABLE words USING fts5 (name, body, content = '', contentless_delete = 1, tokenize = 'ascii');
            """));

    /**
     * A file as it was read.
     *
     * @param name what it is called: its file's name, title, alias and tags, which count for more than its body
     */
    public record Entry(Path path, boolean instructions, IndexedFileStore.SizeAndTime sign, String name, String body) {}

    /**
     * Which files may be found.
     *
     * @param scopes for each, a file must be one of its paths or lie under one
     */
    public record Within(Optional<Boolean> instructions, List<Collection<Path>> scopes) {}

    private record Ranked(long id, Path path, double score) {}

    private final Database database;

    /** One that is damaged or cannot be opened is started afresh. */
    public SearchIndex(Path file) throws IOException {
        if (Database.isSuspect(file)) {
            Database.delete(file);
        }
        Database opened;
        try {
            opened = Database.open(file, SCHEMA);
        } catch (ProblemException e) {
            LOG.warn("Making the search index again: {}", e.problem().detail());
            Database.delete(file);
            opened = Database.open(file, SCHEMA);
        }
        this.database = opened;
    }

    /** How each file at or under a path stood when it was read. */
    public Map<Path, IndexedFileStore.SizeAndTime> signs(Path under) {
        return database.read(handle -> IndexedFileStore.signsIn(handle, "texts", under));
    }

    public boolean has(Path path) {
        return database.read(handle -> handle.select("SELECT 1 FROM texts WHERE path = ?", path.toString())
                .mapTo(Integer.class)
                .findOne()
                .isPresent());
    }

    public void update(List<Entry> entries, Collection<Path> gone) {
        List<String[]> words = entries.stream()
                .map(entry ->
                        new String[] {Tokenizer.joined(entry.name()), Tokenizer.joined(NoteMetadata.strip(entry.body()))
                        })
                .toList();
        database.update(handle -> {
            Stream.concat(gone.stream(), entries.stream().map(Entry::path))
                    .forEach(path -> handle.select("DELETE FROM texts WHERE path = ? RETURNING id", path.toString())
                            .mapTo(Long.class)
                            .findOne()
                            .ifPresent(id -> handle.execute("DELETE FROM words WHERE rowid = ?", id)));
            for (int index = 0; index < entries.size(); index++) {
                Entry entry = entries.get(index);
                long id = handle.select(
                                "INSERT INTO texts VALUES (NULL, ?, ?, ?, ?) RETURNING id",
                                entry.path().toString(),
                                entry.instructions(),
                                entry.sign().size(),
                                entry.sign().modified())
                        .mapTo(Long.class)
                        .one();
                handle.execute("INSERT INTO bodies VALUES (?, ?)", id, entry.body());
                handle.execute(
                        "INSERT INTO words (rowid, name, body) VALUES (?, ?, ?)",
                        id,
                        words.get(index)[0],
                        words.get(index)[1]);
            }
        });
    }

    /** The best first. If no file has the whole words, words that start so will do. */
    public List<Hit> search(String typed, Within within, Page page) {
        SearchQuery whole = SearchQuery.of(typed);
        return whole.phrases().isEmpty()
                ? List.of()
                : database.read(handle -> {
                    List<Ranked> exact = rank(handle, whole, within, page);
                    SearchQuery query = exact.isEmpty()
                                    && rank(handle, whole, within, new Page(1, 0))
                                            .isEmpty()
                            ? whole.opened()
                            : whole;
                    List<Ranked> found = query.open() ? rank(handle, query, within, page) : exact;
                    Map<Long, String> bodies = handle.select(
                                    "SELECT id, body FROM bodies WHERE id IN (SELECT value FROM json_each(?))",
                                    found.stream().map(Ranked::id).toList().toString())
                            .map((row, context) -> Map.entry(row.getLong(1), row.getString(2)))
                            .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
                    return found.stream()
                            .map(one -> query.snippet(one.path(), bodies.getOrDefault(one.id(), ""), one.score()))
                            .toList();
                });
    }

    @Override
    public void close() {
        database.close();
    }

    private static List<Ranked> rank(Handle handle, SearchQuery query, Within within, Page page) {
        var sql = new StringBuilder("SELECT rowid AS id, -bm25(words, 8, 1) AS score FROM words WHERE words MATCH ?");
        var arguments = new ArrayList<Object>(List.of(query.match()));
        // The plus keeps SQLite from running the match again for each file of a scope.
        within.instructions()
                .ifPresent(wanted -> sql.append(" AND +rowid IN (SELECT id FROM texts WHERE instructions = ")
                        .append(wanted)
                        .append(')'));
        for (Collection<Path> scope : within.scopes()) {
            sql.append(
                    " AND +rowid IN (SELECT texts.id FROM json_each(?) CROSS JOIN texts WHERE texts.path >= value AND texts.path < value || '0'"
                            + " AND (texts.path = value OR texts.path > value || '/'))");
            arguments.add(JsonValues.words(scope.stream()
                            .map(path -> path.toString().replaceFirst("^/$", ""))
                            .toList())
                    .toString());
        }
        arguments.addAll(List.of(page.limit(), page.offset()));
        return handle.select(
                        "SELECT id, path, score FROM (" + sql
                                + " ORDER BY score DESC, rowid LIMIT ? OFFSET ?) JOIN texts USING (id) ORDER BY score DESC, id",
                        arguments.toArray())
                .map((row, context) -> new Ranked(row.getLong(1), Columns.path(row, "path"), row.getDouble(3)))
                .list();
    }
}
