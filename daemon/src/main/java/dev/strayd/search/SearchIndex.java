package dev.strayd.search;

import static java.util.stream.Collectors.toMap;

import dev.strayd.formats.JsonValues;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.index.IndexedFileStore.SizeAndTime;
import dev.strayd.spec.Hit;
import dev.strayd.spec.ProblemException;
import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import dev.strayd.store.Migrations;
import dev.strayd.store.Page;
import dev.strayd.store.Sql;
import dev.strayd.store.Subtree;
import dev.strayd.text.NoteMetadata;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The full-text index of the indexed files and the notes, in a SQLite database of its own. */
public final class SearchIndex implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SearchIndex.class);
    /** The index's tables. {@link Tokenizer} splits and folds the words first, so SQLite's ASCII tokenizer will do. */
    private static final Migrations SCHEMA = new Migrations(List.of("""
            CREATE TABLE texts (id INTEGER PRIMARY KEY, path TEXT NOT NULL UNIQUE, instructions INTEGER NOT NULL, size INTEGER NOT NULL, modified INTEGER NOT NULL) STRICT;
            CREATE TABLE bodies (id INTEGER PRIMARY KEY REFERENCES texts ON DELETE CASCADE, body TEXT NOT NULL) STRICT;
            CREATE VIRTUAL TABLE words USING fts5 (name, body, content = '', contentless_delete = 1, tokenize = 'ascii');
            """));

    /** A file as it was read. {@code name} joins its file name, title, alias and tags, which outrank its body. */
    public record IndexedText(Path path, boolean instructions, SizeAndTime sizeAndTime, String name, String body) {}

    /**
     * Limits which files a search may find.
     *
     * @param instructions true for instruction files only, false for other files only, empty for both
     * @param pathSets a file must be at or under some path of each of these sets
     */
    public record SearchScope(Optional<Boolean> instructions, List<Collection<Path>> pathSets) {}

    private record RankedFile(long id, Path path, double score) {}

    private final Database database;

    /** Opens the index in this file. An index that is damaged or cannot be opened is replaced by an empty one. */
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
        // This table is not a migration, since that would leave a backup with every text beside the index.
        database.update(handle -> handle.execute(
                "CREATE TABLE IF NOT EXISTS modes (path TEXT PRIMARY KEY, mode TEXT NOT NULL) STRICT, WITHOUT ROWID"));
    }

    /** Returns the files at or under a path whose mode is remembered, which it is for each file with a history. */
    public Set<Path> withModes(Path under) {
        return database.read(handle -> Subtree.of(under)
                .bind(handle.createQuery("SELECT path FROM modes WHERE " + Subtree.SQL))
                .map((row, context) -> Columns.path(row, "path"))
                .set());
    }

    /** Returns the size and modification time that each file at or under a path had when it was read. */
    public Map<Path, SizeAndTime> sizesAndTimes(Path under) {
        return database.read(handle -> IndexedFileStore.sizesAndTimesIn(handle, "texts", under));
    }

    public boolean has(Path path) {
        return database.read(handle -> handle.select("SELECT 1 FROM texts WHERE path = ?", path.toString())
                .mapTo(Integer.class)
                .findOne()
                .isPresent());
    }

    /** Adds or replaces these texts, and removes the files in {@code gone}. */
    public void update(List<IndexedText> texts, Collection<Path> gone) {
        // The words are split before the transaction starts, to keep it short.
        List<String> names =
                texts.stream().map(text -> Tokenizer.joined(text.name())).toList();
        List<String> bodies = texts.stream()
                .map(text -> Tokenizer.joined(NoteMetadata.strip(text.body())))
                .toList();
        database.update(handle -> {
            gone.forEach(path -> delete(handle, path));
            texts.forEach(text -> delete(handle, text.path()));
            for (int index = 0; index < texts.size(); index++) {
                insert(handle, texts.get(index), names.get(index), bodies.get(index));
            }
        });
    }

    /** Leaves no word of a removed text in the index's files. Until their segments are merged, they are only hidden. */
    public void purge() {
        database.update(handle -> handle.execute("INSERT INTO words (words) VALUES ('optimize')"));
        database.purge();
    }

    /** Remembers the modes that files had when they were read. A mode outlasts its file, for restoring that file. */
    public void putModes(Map<Path, Set<PosixFilePermission>> modes) {
        if (!modes.isEmpty()) {
            database.update(handle -> modes.forEach((path, mode) -> handle.execute(
                    "INSERT OR REPLACE INTO modes VALUES (?, ?)",
                    path.toString(),
                    PosixFilePermissions.toString(mode))));
        }
    }

    public Optional<Set<PosixFilePermission>> lastMode(Path path) {
        return database
                .read(handle -> Sql.strings(handle, "SELECT mode FROM modes WHERE path = ?", path.toString()))
                .stream()
                .findFirst()
                .map(PosixFilePermissions::fromString);
    }

    /** Forgets the mode of each file that is not in the index and has no history to be restored from. */
    public void pruneModes(Predicate<Path> isRestorable) {
        List<String> gone =
                database.read(handle -> Sql.strings(handle, "SELECT path FROM modes EXCEPT SELECT path FROM texts"));
        List<String> stale =
                gone.stream().filter(path -> !isRestorable.test(Path.of(path))).toList();
        database.update(handle -> stale.forEach(path -> handle.execute("DELETE FROM modes WHERE path = ?", path)));
    }

    /** Returns a page of hits, the best first. If no file has the whole words, words that start with them match. */
    public List<Hit> search(String typed, SearchScope scope, Page page) {
        SearchQuery whole = SearchQuery.of(typed);
        return whole.phrases().isEmpty() ? List.of() : database.read(handle -> search(handle, whole, scope, page));
    }

    @Override
    public void close() {
        database.close();
    }

    private static void delete(Handle handle, Path path) {
        handle.select("DELETE FROM texts WHERE path = ? RETURNING id", path.toString())
                .mapTo(Long.class)
                .findOne()
                .ifPresent(id -> handle.execute("DELETE FROM words WHERE rowid = ?", id));
    }

    private static void insert(Handle handle, IndexedText text, String nameWords, String bodyWords) {
        String sql = "INSERT INTO texts VALUES (NULL, ?, ?, ?, ?) RETURNING id";
        SizeAndTime stat = text.sizeAndTime();
        long id = handle.select(sql, text.path().toString(), text.instructions(), stat.size(), stat.modified())
                .mapTo(Long.class)
                .one();
        handle.execute("INSERT INTO bodies VALUES (?, ?)", id, text.body());
        handle.execute("INSERT INTO words (rowid, name, body) VALUES (?, ?, ?)", id, nameWords, bodyWords);
    }

    private static List<Hit> search(Handle handle, SearchQuery query, SearchScope scope, Page page) {
        List<RankedFile> found = rank(handle, query, scope, page);
        if (!query.prefix()
                && found.isEmpty()
                && rank(handle, query, scope, new Page(1, 0)).isEmpty()) {
            return search(handle, new SearchQuery(query.phrases(), true), scope, page);
        }
        String sql = "SELECT id, body FROM bodies WHERE id IN (SELECT value FROM json_each(?))";
        List<Long> ids = found.stream().map(RankedFile::id).toList();
        Map<Long, String> bodies = handle.select(sql, ids.toString())
                .map((row, context) -> Map.entry(row.getLong(1), row.getString(2)))
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
        return found.stream()
                .map(file -> query.toHit(file.path(), bodies.getOrDefault(file.id(), ""), file.score()))
                .toList();
    }

    private static List<RankedFile> rank(Handle handle, SearchQuery query, SearchScope scope, Page page) {
        var sql = new StringBuilder("SELECT rowid AS id, -bm25(words, 8, 1) AS score FROM words WHERE words MATCH ?");
        var arguments = new ArrayList<Object>(List.of(query.toMatchExpression()));
        // The unary plus before rowid keeps SQLite from running the match again for each file that a filter selects.
        String ofKind = " AND +rowid IN (SELECT id FROM texts WHERE instructions = ";
        scope.instructions().ifPresent(wanted -> sql.append(ofKind + wanted + ")"));
        for (Collection<Path> paths : scope.pathSets()) {
            sql.append(
                    " AND +rowid IN (SELECT texts.id FROM json_each(?) CROSS JOIN texts WHERE texts.path >= value AND texts.path < value || '0'"
                            + " AND (texts.path = value OR texts.path > value || '/'))");
            List<String> prefixes = paths.stream()
                    .map(path -> path.toString().replaceFirst("^/$", ""))
                    .toList();
            arguments.add(JsonValues.strings(prefixes).toString());
        }
        arguments.addAll(List.of(page.limit(), page.offset()));
        return handle.select(
                        "SELECT id, path, score FROM (" + sql
                                + " ORDER BY score DESC, rowid LIMIT ? OFFSET ?) JOIN texts USING (id) ORDER BY score DESC, id",
                        arguments.toArray())
                .map((row, context) -> new RankedFile(row.getLong(1), Columns.path(row, "path"), row.getDouble(3)))
                .list();
    }
}
