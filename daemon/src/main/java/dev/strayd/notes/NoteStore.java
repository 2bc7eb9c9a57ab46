package dev.strayd.notes;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toSet;

import dev.strayd.events.EventBuffer;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jdbi.v3.core.statement.StatementContext;

/** The notes, in memory and written through. Anyone may read; only the notes worker changes them. */
public final class NoteStore {
    static final Duration TRASH_KEPT = Duration.ofDays(7);

    private final Database database;
    private final EventBuffer events;
    private final Clock clock;
    private final Map<String, NoteRow> byId = new ConcurrentHashMap<>();
    private final Map<Path, Set<String>> idsByPath = new ConcurrentHashMap<>();
    private final List<Consumer<String>> changeListeners = new CopyOnWriteArrayList<>();
    private final List<Consumer<String>> removalListeners = new CopyOnWriteArrayList<>();
    private final Set<Path> refused = ConcurrentHashMap.newKeySet();

    public NoteStore(Database database, EventBuffer events, Clock clock) {
        this.database = database;
        this.events = events;
        this.clock = clock;
        database.read(handle -> handle.select("SELECT * FROM notes")
                        .map(NoteStore::tracked)
                        .list())
                .forEach(this::remember);
        refused.addAll(database.read(handle -> handle.select("SELECT path FROM untracked")
                .map((row, context) -> Columns.path(row, "path"))
                .list()));
    }

    /** The listener gets the id, on the notes worker. */
    public void onChange(Consumer<String> listener) {
        changeListeners.add(listener);
    }

    /** The same, just before the user's removal of a note. */
    public void onRemoval(Consumer<String> listener) {
        removalListeners.add(listener);
    }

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

    /** One that is too old is never seen, whenever it happens to be purged. */
    Stream<NoteRow> trash() {
        return byId.values().stream().filter(note -> !note.isLive() && !isExpired(note));
    }

    /** Live or in the trash. */
    Optional<NoteRow> withId(String id) {
        return Optional.ofNullable(byId.get(id)).filter(note -> !isExpired(note));
    }

    /** The live one. A missing note keeps its path, and gives way to one whose file is there. */
    Optional<NoteRow> at(Path path) {
        return anyAt(path)
                .filter(NoteRow::isLive)
                .min(comparing((NoteRow note) -> note.lastRead().missing())
                        .thenComparing(note -> note.lastRead().modified(), Comparator.reverseOrder()));
    }

    Optional<NoteRow> trashedAt(Path path) {
        return anyAt(path)
                .filter(note -> !note.isLive())
                .max(comparing(note -> note.deleted().orElseThrow()));
    }

    NoteRow put(NoteRow note) {
        NoteRow before = byId.get(note.id());
        if (note.equals(before)) {
            return note;
        }
        NoteRow.Tracking tracking = note.tracking();
        Labels labels = note.labels();
        database.update(handle -> {
            if (before != null && isExpired(before)) {
                HistoryStore.drop(handle, note.id());
            } else if (before != null && !before.labels().sync() && labels.sync()) {
                HistoryStore.keepPrivate(handle, note.id());
            }
            handle.execute(
                    "INSERT OR REPLACE INTO notes VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                    note.id(),
                    note.path().toString(),
                    Names.of(tracking.method()),
                    tracking.owned(),
                    tracking.asked(),
                    tracking.idInFile(),
                    tracking.listedAs().toString(),
                    String.join(",", labels.tags()),
                    String.join(",", labels.workspaces()),
                    labels.alias(),
                    labels.sync(),
                    labels.pinned(),
                    note.lastRead().digest().hex(),
                    note.lastRead().title(),
                    note.lastRead().modified().toEpochMilli(),
                    note.lastRead().missing(),
                    note.deleted().map(Instant::toEpochMilli).orElse(null));
        });
        forget(note.id());
        remember(note);
        changeListeners.forEach(listener -> listener.accept(note.id()));
        events.publish(
                !note.isLive()
                        ? Event.Type.NOTE_REMOVED
                        : before == null || !before.isLive() ? Event.Type.NOTE_ADDED : Event.Type.NOTE_CHANGED,
                note.path(),
                note.id());
        return note;
    }

    /** With its history, or else leaving that to a successor. */
    void destroy(NoteRow note, Optional<String> successor) {
        database.writeDurably(handle -> {
            successor.ifPresentOrElse(
                    id -> HistoryStore.pass(handle, note.id(), id), () -> HistoryStore.drop(handle, note.id()));
            return handle.execute("DELETE FROM notes WHERE id = ?", note.id());
        });
        forget(note.id());
        if (note.isLive()) {
            events.publish(Event.Type.NOTE_REMOVED, note.path(), note.id());
        }
    }

    void purge() {
        byId.values().stream().filter(this::isExpired).toList().forEach(note -> destroy(note, Optional.empty()));
    }

    /** Whether the user removed the note at this path, so that a glob must not track it again. */
    boolean isRefused(Path path) {
        return refused.contains(path);
    }

    void refuse(Path path, boolean refuse) {
        if (refuse != isRefused(path)) {
            database.writeDurably(handle -> handle.execute(
                    refuse ? "INSERT INTO untracked VALUES (?)" : "DELETE FROM untracked WHERE path = ?",
                    path.toString()));
            var unused = refuse ? refused.add(path) : refused.remove(path);
        }
    }

    private Stream<NoteRow> anyAt(Path path) {
        return idsByPath.getOrDefault(path, Set.of()).stream().flatMap(id -> withId(id).stream());
    }

    private boolean isExpired(NoteRow note) {
        return note.deleted()
                .filter(time -> !time.plus(TRASH_KEPT).isAfter(now()))
                .isPresent();
    }

    private void remember(NoteRow note) {
        byId.put(note.id(), note);
        idsByPath.merge(
                note.path(),
                Set.of(note.id()),
                (some, more) -> Stream.concat(some.stream(), more.stream()).collect(toSet()));
    }

    private void forget(String id) {
        Optional.ofNullable(byId.remove(id))
                .ifPresent(old -> idsByPath.computeIfPresent(
                        old.path(),
                        (path, ids) -> ids.size() == 1
                                ? null
                                : ids.stream()
                                        .filter(other -> !other.equals(id))
                                        .collect(toSet())));
    }

    private static NoteRow tracked(ResultSet row, StatementContext unused) throws SQLException {
        Function<String, List<String>> names = text -> text.isEmpty() ? List.of() : List.of(text.split(",", -1));
        return new NoteRow(
                row.getString("id"),
                Columns.path(row, "path"),
                new NoteRow.Tracking(
                        Names.parse(Note.Method.class, row.getString("method")),
                        row.getBoolean("owned"),
                        row.getBoolean("asked"),
                        row.getBoolean("id_in_file"),
                        Columns.path(row, "listed_as")),
                new Labels(
                        names.apply(row.getString("tags")),
                        names.apply(row.getString("workspaces")),
                        row.getString("alias"),
                        row.getBoolean("sync"),
                        row.getBoolean("pinned")),
                new NoteRow.LastRead(
                        Columns.digest(row, "digest").orElseThrow(),
                        row.getString("title"),
                        Columns.time(row, "modified"),
                        row.getBoolean("missing")),
                Optional.ofNullable(Columns.timeOrNull(row, "deleted_at")));
    }
}
