package dev.strayd.notes;

import static java.util.Comparator.comparing;

import dev.strayd.disk.Digest;
import dev.strayd.events.EventBuffer;
import dev.strayd.notes.NoteRow.LastRead;
import dev.strayd.notes.NoteRow.Tracking;
import dev.strayd.notes.metadata.Labels;
import dev.strayd.spec.Event;
import dev.strayd.spec.Names;
import dev.strayd.spec.Note;
import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.StatementContext;

/** Keeps the notes in memory and in the database. Any thread may read them, but only the notes worker changes them. */
final class NoteStore {
    private static final Duration TRASH_KEPT = Duration.ofDays(7);

    private final Map<String, NoteRow> byId = new ConcurrentHashMap<>();
    private final Map<Path, Set<String>> idsByPath = new ConcurrentHashMap<>();
    private final Set<Path> untracked = ConcurrentHashMap.newKeySet();
    private final List<Consumer<String>> changeListeners = new CopyOnWriteArrayList<>();
    private final List<Consumer<String>> removalListeners = new CopyOnWriteArrayList<>();
    private final Database database;
    private final EventBuffer events;
    private final Clock clock;

    NoteStore(Database database, EventBuffer events, Clock clock) {
        this.database = database;
        this.events = events;
        this.clock = clock;
        List<NoteRow> notes = database.read(handle ->
                handle.select("SELECT * FROM notes").map(NoteStore::toNote).list());
        notes.forEach(this::cache);
        untracked.addAll(database.read(handle -> handle.select("SELECT path FROM untracked")
                .map((row, context) -> Columns.path(row, "path"))
                .list()));
    }

    void onChange(Consumer<String> listener) {
        changeListeners.add(listener);
    }

    void onRemoval(Consumer<String> listener) {
        removalListeners.add(listener);
    }

    /** Tells the removal listeners that a note is about to be removed on purpose, as opposed to vanishing. */
    void announceRemoval(String id) {
        removalListeners.forEach(listener -> listener.accept(id));
    }

    Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    boolean isEmpty() {
        return byId.isEmpty();
    }

    Stream<NoteRow> live() {
        return byId.values().stream().filter(NoteRow::isLive);
    }

    /** Returns the notes in the trash, leaving out those that have expired but have not been purged yet. */
    Stream<NoteRow> trash() {
        return byId.values().stream().filter(note -> !note.isLive() && !isExpired(note));
    }

    /** Returns the note with this id, whether it is live or in the trash. */
    Optional<NoteRow> withId(String id) {
        return Optional.ofNullable(byId.get(id)).filter(note -> !isExpired(note));
    }

    /** Returns the live note at a path. A missing note keeps its path, but a note whose file is there comes first. */
    Optional<NoteRow> at(Path path) {
        Comparator<NoteRow> byAge = comparing(note -> note.lastRead().modified(), Comparator.reverseOrder());
        return allAt(path)
                .filter(NoteRow::isLive)
                .min(comparing(NoteRow::isMissing).thenComparing(byAge));
    }

    Optional<NoteRow> trashedAt(Path path) {
        return allAt(path)
                .filter(note -> !note.isLive())
                .max(comparing(note -> note.deleted().orElseThrow()));
    }

    NoteRow put(NoteRow note) {
        NoteRow before = byId.get(note.id());
        if (note.equals(before)) {
            return note;
        }
        database.update(handle -> {
            if (before != null && isExpired(before)) {
                HistoryStore.drop(handle, note.id());
            } else if (before != null && before.isPrivate() && !note.isPrivate()) {
                HistoryStore.keepPrivate(handle, note.id());
            }
            insert(handle, note);
        });
        uncache(note.id());
        cache(note);
        changeListeners.forEach(listener -> listener.accept(note.id()));
        Event.Type whenLive = before != null && before.isLive() ? Event.Type.NOTE_CHANGED : Event.Type.NOTE_ADDED;
        events.publish(note.isLive() ? whenLive : Event.Type.NOTE_REMOVED, note.path(), note.id());
        return note;
    }

    /** Deletes a note for good. Its history goes to the note with the id {@code successor}, or else is deleted too. */
    void destroy(NoteRow note, Optional<String> successor) {
        database.writeDurably(handle -> {
            successor.ifPresentOrElse(
                    id -> HistoryStore.transfer(handle, note.id(), id), () -> HistoryStore.drop(handle, note.id()));
            return handle.execute("DELETE FROM notes WHERE id = ?", note.id());
        });
        uncache(note.id());
        if (note.isLive()) {
            events.publish(Event.Type.NOTE_REMOVED, note.path(), note.id());
        }
    }

    void purgeExpired() {
        byId.values().stream().filter(this::isExpired).toList().forEach(note -> destroy(note, Optional.empty()));
    }

    /** Returns whether the user removed the note at this path, so that no folder or glob may track the file again. */
    boolean isUntracked(Path path) {
        return untracked.contains(path);
    }

    void setUntracked(Path path, boolean wanted) {
        if (wanted != isUntracked(path)) {
            String sql = wanted ? "INSERT INTO untracked VALUES (?)" : "DELETE FROM untracked WHERE path = ?";
            database.writeDurably(handle -> handle.execute(sql, path.toString()));
            var unused = wanted ? untracked.add(path) : untracked.remove(path);
        }
    }

    private Stream<NoteRow> allAt(Path path) {
        return idsByPath.getOrDefault(path, Set.of()).stream().flatMap(id -> withId(id).stream());
    }

    private boolean isExpired(NoteRow note) {
        return !note.isLive() && !note.deleted().orElseThrow().plus(TRASH_KEPT).isAfter(now());
    }

    private void cache(NoteRow note) {
        byId.put(note.id(), note);
        var ids = new HashSet<>(idsByPath.getOrDefault(note.path(), Set.of()));
        ids.add(note.id());
        idsByPath.put(note.path(), ids);
    }

    private void uncache(String id) {
        NoteRow old = byId.remove(id);
        if (old != null) {
            var ids = new HashSet<>(idsByPath.getOrDefault(old.path(), Set.of()));
            ids.remove(id);
            idsByPath.compute(old.path(), (path, unused) -> ids.isEmpty() ? null : ids);
        }
    }

    private static void insert(Handle handle, NoteRow note) {
        Labels labels = note.labels();
        handle.execute(
                "INSERT OR REPLACE INTO notes VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                note.id(),
                note.path().toString(),
                Names.of(note.method()),
                note.tracking().owned(),
                note.tracking().byCommand(),
                note.tracking().idInFile(),
                note.listedAs().toString(),
                String.join(",", labels.tags()),
                String.join(",", labels.workspaces()),
                labels.alias(),
                labels.sync(),
                labels.pinned(),
                note.digest().hex(),
                note.lastRead().title(),
                note.lastRead().modified().toEpochMilli(),
                note.isMissing(),
                note.deleted().map(Instant::toEpochMilli).orElse(null));
    }

    private static NoteRow toNote(ResultSet row, StatementContext unused) throws SQLException {
        var tracking = new Tracking(
                Names.parse(Note.Method.class, row.getString("method")),
                row.getBoolean("owned"),
                row.getBoolean("asked"),
                row.getBoolean("id_in_file"),
                Columns.path(row, "listed_as"));
        var labels = new Labels(
                split(row.getString("tags")),
                split(row.getString("workspaces")),
                row.getString("alias"),
                row.getBoolean("sync"),
                row.getBoolean("pinned"));
        Digest digest = Columns.digest(row, "digest").orElseThrow();
        var lastRead =
                new LastRead(digest, row.getString("title"), Columns.time(row, "modified"), row.getBoolean("missing"));
        Optional<Instant> deleted = Optional.ofNullable(Columns.timeOrNull(row, "deleted_at"));
        return new NoteRow(row.getString("id"), Columns.path(row, "path"), tracking, labels, lastRead, deleted);
    }

    private static List<String> split(String names) {
        return names.isEmpty() ? List.of() : List.of(names.split(",", -1));
    }
}
