package dev.strayd.index;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.disk.RealPaths;
import dev.strayd.events.EventBuffer;
import dev.strayd.scan.FileRow;
import dev.strayd.scan.ScanResult;
import dev.strayd.spec.Event;
import dev.strayd.spec.IndexedFile;
import dev.strayd.spec.Names;
import dev.strayd.spec.Project;
import dev.strayd.spec.Spelling;
import dev.strayd.spec.Status;
import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import dev.strayd.store.Page;
import dev.strayd.store.Subtree;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.statement.Query;
import org.jdbi.v3.core.statement.StatementContext;

/** Stores and queries the index: one row for each Markdown file, and each file for agents, that a scan found under a root. */
public final class IndexedFileStore {
    /** The rows per transaction, few enough that a mirror's write never waits long for the database. */
    private static final int BATCH = 250;

    /** Leaves out the files that are indexed only as a skill, a subagent, a command or for their servers. */
    private static final String DOCUMENTS = "kind IN ('instructions', 'markdown')";

    private static final RowMapper<Path> PATH = (row, context) -> Columns.path(row, "path");

    private final Database database;
    private final EventBuffer events;
    private final AgentRegistry agents;

    public IndexedFileStore(Database database, EventBuffer events, AgentRegistry agents) {
        this.database = database;
        this.events = events;
        this.agents = agents;
    }

    record RootCounts(int total, int instructions) {}

    /** A file's size and modification time, which show that the file has changed without reading it. */
    public record SizeAndTime(long size, long modified) {}

    /** Selects files by kind, and by words that must all be in the path, ignoring case and Unicode normal form. */
    record FileFilter(Optional<IndexedFile.Kind> kind, String words) {}

    /** Returns a page of the matching files under a folder, sorted by path. */
    List<IndexedFile> list(Path under, FileFilter filter, Page page) {
        return below(RealPaths.ofDirectory(under), filter, page);
    }

    /** Returns a page of the matching files that are both under a folder and in one of {@code directories}. */
    List<IndexedFile> list(Path under, List<Path> directories, FileFilter filter, Page page) {
        Path top = RealPaths.ofDirectory(under);
        var matches = new TreeSet<>(comparing(IndexedFile::path));
        for (Path directory : directories) {
            if (directory.startsWith(top) || top.startsWith(directory)) {
                matches.addAll(below(directory.startsWith(top) ? directory : top, filter, Page.ALL));
            }
        }
        return page.of(List.copyOf(matches));
    }

    private List<IndexedFile> below(Path real, FileFilter filter, Page page) {
        Optional<IndexedFile.Kind> item = filter.kind().filter(kind -> !kind.isDocument());
        String sql = "SELECT *, (SELECT path FROM roots WHERE id = root_id) AS root FROM files WHERE " + Subtree.BELOW
                + " AND "
                + (item.isPresent()
                        ? "(kind = :kind OR " + DOCUMENTS + ")"
                        : "kind = coalesce(:kind, kind) AND " + DOCUMENTS)
                + " ORDER BY path LIMIT :limit OFFSET :offset";
        List<String> words = List.of(Spelling.fold(filter.words()).strip().split("\\s+", -1));
        // SQLite folds only ASCII case and does not know the item kinds, so both are filtered and paged in Java.
        boolean sqlSuffices = filter.words().isBlank() && item.isEmpty();
        Page inSql = sqlSuffices ? page : Page.ALL;
        Page inJava = sqlSuffices ? Page.ALL : page;
        Predicate<IndexedFile> hasWords = file -> filter.words().isBlank()
                || words.stream().allMatch(Spelling.fold(file.path().toString())::contains);
        return database.read(handle -> select(handle, sql, real)
                .bind("kind", filter.kind().map(Names::of).orElse(null))
                .bind("limit", inSql.limit())
                .bind("offset", inSql.offset())
                .map(this::indexed)
                .withStream(rows -> rows.filter(hasWords)
                        .filter(file -> item.isEmpty() || file.itemKind() == item.get())
                        .skip(inJava.offset())
                        .limit(inJava.limit())
                        .toList()));
    }

    /** Returns the first {@code limit} instruction files under a real path, sorted by path. */
    public List<Path> instructions(Path under, int limit) {
        return paths("kind = 'instructions' ORDER BY path LIMIT " + limit, under);
    }

    /** Returns the indexed files whose path contains {@code word}, sorted by path. */
    public List<Path> containing(String word) {
        String sql = "SELECT path FROM files WHERE instr(path, ?) AND " + DOCUMENTS + " ORDER BY path";
        return database.read(handle -> handle.select(sql, word).map(PATH).list());
    }

    public List<Path> ofProject(Path project) {
        return paths("project = :top AND " + DOCUMENTS, project);
    }

    /** Returns the Markdown and instruction files at or under a real path. */
    public List<Path> documents(Path under) {
        String sql = "SELECT path FROM files WHERE " + Subtree.SQL + " AND " + DOCUMENTS;
        return database.read(handle -> select(handle, sql, under).map(PATH).list());
    }

    private List<Path> paths(String condition, Path under) {
        String sql = "SELECT path FROM files WHERE " + Subtree.BELOW + " AND " + condition;
        return database.read(handle -> select(handle, sql, under).map(PATH).list());
    }

    /** Returns the indexed size and modification time of each file at or under a real path. */
    public Map<Path, SizeAndTime> sizesAndTimes(Path under) {
        return database.read(handle -> sizesAndTimesIn(handle, "files", under));
    }

    /** Reads the columns path, size and modified from any table, for each file at or under a real path. */
    public static Map<Path, SizeAndTime> sizesAndTimesIn(Handle handle, String table, Path under) {
        return select(handle, "SELECT path, size, modified FROM " + table + " WHERE " + Subtree.SQL, under)
                .map((row, context) ->
                        Map.entry(Path.of(row.getString(1)), new SizeAndTime(row.getLong(2), row.getLong(3))))
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Returns the kind of each of these paths that is in the index. */
    public Map<Path, IndexedFile.Kind> kindsOf(List<Path> paths) {
        return database.read(handle -> handle.createQuery(
                        "SELECT path, project, kind, size, modified FROM files WHERE path IN (<paths>)")
                .bindList("paths", paths.stream().map(Path::toString).toList())
                .map(IndexedFileStore::fileRow)
                .collect(toMap(row -> Path.of(row.path()), FileRow::kind)));
    }

    public List<Project> projects(Path under) {
        return ProjectSummaries.of(
                agents, storedRows(Subtree.BELOW + " AND " + DOCUMENTS, RealPaths.ofDirectory(under)));
    }

    public Status.FileCounts totals() {
        String sql =
                "SELECT count(*), total(kind = 'instructions'), count(DISTINCT project) FROM files WHERE " + DOCUMENTS;
        return database.read(handle -> handle.select(sql)
                .map((row, context) -> new Status.FileCounts(row.getInt(1), row.getInt(2), row.getInt(3)))
                .one());
    }

    RootCounts count(Path under) {
        String sql =
                "SELECT count(*), total(kind = 'instructions') FROM files WHERE " + Subtree.BELOW + " AND " + DOCUMENTS;
        return database.read(handle -> select(handle, sql, under)
                .map((row, context) -> new RootCounts(row.getInt(1), row.getInt(2)))
                .one());
    }

    /** Makes a root's rows in a subtree match what a scan found there, and returns the projects that changed. */
    Set<Path> reconcile(long rootId, Path subtree, ScanResult result, boolean publishEvents) {
        var known = new HashMap<String, FileRow>();
        storedRows("root_id = " + rootId + " AND " + Subtree.SQL, subtree)
                .forEach(file -> known.put(file.path(), file));
        var added = new ArrayList<FileRow>();
        var changed = new ArrayList<FileRow>();
        for (FileRow file : result.files) {
            FileRow before = known.remove(file.path());
            if (!file.equals(before)) {
                (before == null ? added : changed).add(file);
            }
        }
        var unseen = new TreeSet<>(known.keySet());
        result.unreadable.forEach(path -> Subtree.of(path).among(unseen).forEach(known::remove));
        added.sort(comparing(FileRow::path));
        BiConsumer<Handle, List<FileRow>> put = (handle, files) -> put(handle, rootId, files);
        inBatches(added, put, Event.Type.FILE_ADDED, publishEvents);
        inBatches(changed, put, Event.Type.FILE_CHANGED, publishEvents);
        inBatches(List.copyOf(known.values()), IndexedFileStore::delete, Event.Type.FILE_REMOVED, publishEvents);
        var projects = new HashSet<String>();
        List.of(added, changed, known.values()).forEach(rows -> rows.forEach(row -> projects.add(row.project())));
        return projects.stream().map(Path::of).collect(toSet());
    }

    private void inBatches(
            List<FileRow> files, BiConsumer<Handle, List<FileRow>> change, Event.Type type, boolean publishEvents) {
        for (int start = 0; start < files.size(); start += BATCH) {
            List<FileRow> batch = files.subList(start, Math.min(files.size(), start + BATCH));
            database.update(handle -> change.accept(handle, batch));
            if (publishEvents) {
                batch.stream()
                        .filter(file -> file.kind().isDocument())
                        .forEach(file -> events.publish(type, Path.of(file.path()), Names.of(file.kind())));
            }
        }
    }

    private static void put(Handle handle, long rootId, List<FileRow> files) {
        PreparedBatch batch = handle.prepareBatch("INSERT OR REPLACE INTO files VALUES (?, ?, ?, ?, ?, ?)");
        files.forEach(file ->
                batch.add(file.path(), rootId, file.project(), Names.of(file.kind()), file.size(), file.modified()));
        batch.execute();
    }

    private static void delete(Handle handle, List<FileRow> files) {
        PreparedBatch batch = handle.prepareBatch("DELETE FROM files WHERE path = ?");
        files.forEach(file -> batch.add(file.path()));
        batch.execute();
    }

    private List<FileRow> storedRows(String condition, Path under) {
        String sql = "SELECT path, project, kind, size, modified FROM files WHERE " + condition;
        return database.read(handle ->
                select(handle, sql, under).map(IndexedFileStore::fileRow).list());
    }

    /** Prepares a query whose SQL holds a {@link Subtree} condition, with that condition bound to {@code under}. */
    private static Query select(Handle handle, String sql, Path under) {
        return Subtree.of(under).bind(handle.createQuery(sql));
    }

    private static FileRow fileRow(ResultSet row, StatementContext unused) throws SQLException {
        IndexedFile.Kind kind = Names.parse(IndexedFile.Kind.class, row.getString(3));
        return new FileRow(row.getString(1), row.getString(2), kind, row.getLong(4), row.getLong(5));
    }

    private IndexedFile indexed(ResultSet row, StatementContext unused) throws SQLException {
        Path path = Columns.path(row, "path");
        IndexedFile.Kind kind = Names.parse(IndexedFile.Kind.class, row.getString("kind"));
        return new IndexedFile(
                path,
                kind,
                agents.items().kindOf(path).orElse(null),
                row.getLong("size"),
                Columns.time(row, "modified"),
                Columns.path(row, "root"),
                Columns.path(row, "project"),
                kind == IndexedFile.Kind.INSTRUCTIONS ? agents.readersOf(path) : List.of());
    }
}
