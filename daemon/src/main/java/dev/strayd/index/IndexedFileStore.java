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
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.statement.StatementContext;

/** The indexed files. */
public final class IndexedFileStore {
    /** Small enough that a mirror's write never waits long for the database. */
    private static final int BATCH = 250;

    private final Database database;
    private final EventBuffer events;
    private final AgentRegistry agents;

    public IndexedFileStore(Database database, EventBuffer events, AgentRegistry agents) {
        this.database = database;
        this.events = events;
        this.agents = agents;
    }

    record Counts(int total, int instructions) {}

    /** What shows that a file has changed, without reading it. */
    public record SizeAndTime(long size, long modified) {}

    /** Each of the words must be in the path, whatever its case and Unicode normal form */
    public record FileFilter(Optional<IndexedFile.Kind> kind, String words) {}

    /** Sorted by path. */
    public List<IndexedFile> list(Path under, FileFilter filter, Page page) {
        return below(RealPaths.ofDirectory(under), filter, page);
    }

    /** The same, as far as they are in one of these directories. */
    public List<IndexedFile> list(Path under, List<Path> directories, FileFilter filter, Page page) {
        Path top = RealPaths.ofDirectory(under);
        return page.of(directories.stream()
                .flatMap(directory -> directory.startsWith(top)
                        ? Stream.of(directory)
                        : top.startsWith(directory) ? Stream.of(top) : Stream.empty())
                .flatMap(directory -> below(directory, filter, Page.ALL).stream())
                .distinct()
                .sorted(comparing(IndexedFile::path))
                .toList());
    }

    private List<IndexedFile> below(Path real, FileFilter filter, Page page) {
        String sql = "SELECT *, (SELECT path FROM roots WHERE id = root_id) AS root FROM files WHERE " + Subtree.BELOW
                + " AND kind = coalesce(:kind, kind) ORDER BY path LIMIT :limit OFFSET :offset";
        List<String> words = List.of(Spelling.fold(filter.words()).strip().split("\\s+", -1));
        // SQLite folds only ASCII, so with words the page is cut here.
        Page inSql = filter.words().isBlank() ? page : Page.ALL;
        Page here = filter.words().isBlank() ? Page.ALL : page;
        return database.read(handle -> Subtree.of(real)
                .bind(handle.createQuery(sql))
                .bind("kind", filter.kind().map(Names::of).orElse(null))
                .bind("limit", inSql.limit())
                .bind("offset", inSql.offset())
                .map(this::indexed)
                .withStream(rows -> rows.filter(file -> filter.words().isBlank()
                                || words.stream()
                                        .allMatch(Spelling.fold(file.path().toString())::contains))
                        .skip(here.offset())
                        .limit(here.limit())
                        .toList()));
    }

    /** The first so many instruction files under a real path. */
    public List<Path> instructions(Path under, int limit) {
        return paths("kind = 'instructions' ORDER BY path LIMIT " + limit, under);
    }

    /** Those with a word in their path. */
    public List<Path> containing(String word) {
        return database.read(handle -> handle.select("SELECT path FROM files WHERE instr(path, ?) ORDER BY path", word)
                .map((row, context) -> Columns.path(row, "path"))
                .list());
    }

    public List<Path> ofProject(Path project) {
        return paths("project = :top", project);
    }

    private List<Path> paths(String condition, Path under) {
        return database.read(handle -> Subtree.of(under)
                .bind(handle.createQuery("SELECT path FROM files WHERE " + Subtree.BELOW + " AND " + condition))
                .map((row, context) -> Columns.path(row, "path"))
                .list());
    }

    /** Of each file at or under a real path. */
    public Map<Path, SizeAndTime> signs(Path under) {
        return database.read(handle -> signsIn(handle, "files", under));
    }

    /** The same from any table with these columns. */
    public static Map<Path, SizeAndTime> signsIn(Handle handle, String table, Path under) {
        return Subtree.of(under)
                .bind(handle.createQuery("SELECT path, size, modified FROM " + table + " WHERE " + Subtree.SQL))
                .map((row, context) ->
                        Map.entry(Path.of(row.getString(1)), new SizeAndTime(row.getLong(2), row.getLong(3))))
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Those of the paths that are indexed. */
    public Set<Path> among(List<Path> paths) {
        return database.read(handle -> handle.createQuery("SELECT path FROM files WHERE path IN (<paths>)")
                .bindList("paths", paths.stream().map(Path::toString).toList())
                .map((row, context) -> Columns.path(row, "path"))
                .set());
    }

    public List<Project> projects(Path under) {
        return ProjectSummaries.of(agents, found(Subtree.BELOW, Subtree.of(RealPaths.ofDirectory(under))));
    }

    public Status.FileCounts totals() {
        return database.read(handle -> handle.select(
                        "SELECT count(*), total(kind = 'instructions'), count(DISTINCT project) FROM files")
                .map((row, context) -> new Status.FileCounts(row.getInt(1), row.getInt(2), row.getInt(3)))
                .one());
    }

    Counts count(Path under) {
        String sql = "SELECT count(*), total(kind = 'instructions') FROM files WHERE " + Subtree.BELOW;
        return database.read(handle -> Subtree.of(under)
                .bind(handle.createQuery(sql))
                .map((row, context) -> new Counts(row.getInt(1), row.getInt(2)))
                .one());
    }

    /**
     * Makes a root's rows at and below {@code spot} match what a scan found there.
     *
     * @param announce whether each change is an event
     * @return the projects that had a change
     */
    Set<Path> reconcile(long rootId, Path spot, ScanResult result, boolean announce) {
        var known = new HashMap<String, FileRow>();
        found("root_id = " + rootId + " AND " + Subtree.SQL, Subtree.of(spot))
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
        inBatches(added, put, Event.Type.FILE_ADDED, announce);
        inBatches(changed, put, Event.Type.FILE_CHANGED, announce);
        inBatches(List.copyOf(known.values()), IndexedFileStore::delete, Event.Type.FILE_REMOVED, announce);
        return Stream.of(added, changed, known.values())
                .flatMap(Collection::stream)
                .map(FileRow::project)
                .distinct()
                .map(Path::of)
                .collect(toSet());
    }

    private void inBatches(
            List<FileRow> files, BiConsumer<Handle, List<FileRow>> change, Event.Type type, boolean announce) {
        for (int start = 0; start < files.size(); start += BATCH) {
            List<FileRow> batch = files.subList(start, Math.min(files.size(), start + BATCH));
            database.update(handle -> change.accept(handle, batch));
            if (announce) {
                batch.forEach(file -> events.publish(type, Path.of(file.path()), Names.of(file.kind())));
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

    private List<FileRow> found(String condition, Subtree subtree) {
        String sql = "SELECT path, project, kind, size, modified FROM files WHERE " + condition;
        return database.read(handle -> subtree.bind(handle.createQuery(sql))
                .map((row, context) -> new FileRow(
                        row.getString(1),
                        row.getString(2),
                        Names.parse(IndexedFile.Kind.class, row.getString(3)),
                        row.getLong(4),
                        row.getLong(5)))
                .list());
    }

    private IndexedFile indexed(ResultSet row, StatementContext unused) throws SQLException {
        Path path = Columns.path(row, "path");
        IndexedFile.Kind kind = Names.parse(IndexedFile.Kind.class, row.getString("kind"));
        return new IndexedFile(
                path,
                kind,
                row.getLong("size"),
                Columns.time(row, "modified"),
                Columns.path(row, "root"),
                Columns.path(row, "project"),
                kind == IndexedFile.Kind.INSTRUCTIONS ? agents.readersOf(path) : List.of());
    }
}
