package dev.strayd.sync;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/** Stores this device's sync set-up, each note's sync state, the known devices and the rejected objects. */
public final class SyncStore {
    /** Stands in for the fingerprint of a note with a removal or a merge outstanding. No real fingerprint equals it. */
    static final String UNFINISHED = "?";

    /** This device's part in a set-up. {@code seen} is the commit up to which everything has been received. */
    record DeviceSetup(
            String remote,
            RemoteManifest manifest,
            String device,
            String name,
            Optional<String> seen,
            @Nullable Instant lastSync) {}

    /** A device's record on the remote, with the time of its last push. The component names are JSON fields. */
    record RemoteDevice(String id, String name, long time) {
        RemoteDevice {
            requireNonNull(id);
            requireNonNull(name);
        }
    }

    /** An object on the remote that was altered, deleted or rolled back. {@code note} is its note's id, if known. */
    record RejectedObject(String object, @Nullable String note, String reason) {}

    private final Database database;

    SyncStore(Database database) {
        this.database = database;
    }

    /** Makes the next round receive every note on the remote and not only the new ones, as after rows were lost. */
    public static void readRemoteAgain(Handle handle) {
        handle.execute("UPDATE sync_setup SET seen = NULL");
    }

    /** Switches sync off by deleting its stored state, and returns the number of deleted rows. */
    public static int clear(Handle handle) {
        return Stream.of("setup", "notes", "refused", "devices")
                .mapToInt(table -> handle.execute("DELETE FROM sync_" + table))
                .sum();
    }

    void clear() {
        database.writeDurably(SyncStore::clear);
    }

    Optional<DeviceSetup> setup() {
        return query(SyncStore::toSetup, "SELECT * FROM sync_setup").stream().findFirst();
    }

    void put(DeviceSetup setup) {
        String sql = "INSERT OR REPLACE INTO sync_setup VALUES (1, ?, ?, ?, ?, ?, NULL)";
        String json = RemoteJson.write(setup.manifest());
        String seen = setup.seen().orElse(null);
        database.writeDurably(handle -> handle.execute(sql, setup.remote(), json, setup.device(), setup.name(), seen));
    }

    Optional<String> seen() {
        return setup().flatMap(DeviceSetup::seen);
    }

    void setSeen(String commit) {
        database.update(handle -> handle.execute("UPDATE sync_setup SET seen = ?", commit));
    }

    void setLastSync(Instant time) {
        database.update(handle -> handle.execute("UPDATE sync_setup SET last_sync = ?", time.toEpochMilli()));
    }

    NoteSyncState stateOf(String id) {
        List<NoteSyncState> rows = query(SyncStore::toState, "SELECT * FROM sync_notes WHERE id = ?", id);
        return rows.isEmpty() ? NoteSyncState.neverSynced(id) : rows.get(0);
    }

    void put(NoteSyncState state) {
        putAll(List.of(state));
    }

    /** Stores the states except their {@code removed} flag, which another thread sets through {@link #setRemoved}. */
    void putAll(List<NoteSyncState> states) {
        String sql = """
                INSERT INTO sync_notes VALUES (?, ?, 0, ?, ?, ?, ?, ?)
                ON CONFLICT DO UPDATE SET mark = excluded.mark, conflict = excluded.conflict,
                    version = excluded.version, sent = excluded.sent, theirs = excluded.theirs, base = excluded.base""";
        database.update(handle -> states.forEach(state -> handle.execute(
                sql,
                state.id(),
                state.fingerprint(),
                state.conflictSince().map(Instant::toEpochMilli).orElse(null),
                state.version(),
                String.join(",", state.sent()),
                state.theirs().map(RemoteJson::write).orElse(null),
                state.base().map(RemoteJson::write).orElse(null))));
    }

    /** Records whether the user removed a note. A note that the remote never had has no row, and needs none. */
    void setRemoved(String id, boolean removed) {
        database.update(handle -> handle.execute("UPDATE sync_notes SET removed = ? WHERE id = ?", removed, id));
    }

    /**
     * Blanks the last shared text of each destroyed note whose removal the remote has, and returns whether there was
     * one. Until then the text is needed, since the removal carries it to the other devices.
     */
    boolean blankRemovedTexts(Predicate<String> isDestroyed) {
        String blankable = "mark = '' AND theirs IS NULL AND base ->> 'deleted' AND base ->> '$.body.text' != ''";
        List<String> ids =
                query((row, context) -> row.getString(1), "SELECT id FROM sync_notes WHERE " + blankable).stream()
                        .filter(isDestroyed)
                        .toList();
        String sql = "UPDATE sync_notes SET base = json_set(base, '$.body.text', '') WHERE id = ? AND " + blankable;
        ids.forEach(id -> database.update(handle -> handle.execute(sql, id)));
        return !ids.isEmpty();
    }

    /** Rewrites the database's files, so that a blanked text is in none of them. */
    void purge() {
        database.purge();
    }

    /** Returns each note's stored fingerprint by id, or {@link #UNFINISHED} if a removal or merge is outstanding. */
    Map<String, String> fingerprints() {
        String sql = "SELECT id, iif(removed OR theirs IS NOT NULL, ?, mark) FROM sync_notes";
        return query((row, context) -> Map.entry(row.getString(1), row.getString(2)), sql, UNFINISHED).stream()
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Returns the ids of the notes that are in conflict, the oldest conflict first. */
    List<String> conflicts() {
        String sql = "SELECT id FROM sync_notes WHERE conflict IS NOT NULL ORDER BY conflict";
        return query((row, context) -> row.getString("id"), sql);
    }

    List<RejectedObject> rejections() {
        return query(
                (row, context) ->
                        new RejectedObject(row.getString("object"), row.getString("note"), row.getString("reason")),
                "SELECT * FROM sync_refused");
    }

    void put(RejectedObject rejected) {
        String sql = "INSERT OR REPLACE INTO sync_refused VALUES (?, ?, ?)";
        database.update(handle -> handle.execute(sql, rejected.object(), rejected.note(), rejected.reason()));
    }

    void clearRejections(Collection<String> objects) {
        String sql = "DELETE FROM sync_refused WHERE object = ?";
        database.update(handle -> objects.forEach(object -> handle.execute(sql, object)));
    }

    List<RemoteDevice> devices() {
        return query(
                (row, context) -> new RemoteDevice(row.getString("id"), row.getString("name"), row.getLong("pushed")),
                "SELECT * FROM sync_devices ORDER BY name, id");
    }

    void put(RemoteDevice device) {
        String sql = "INSERT OR REPLACE INTO sync_devices VALUES (?, ?, ?)";
        database.update(handle -> handle.execute(sql, device.id(), device.name(), device.time()));
    }

    private <T> List<T> query(RowMapper<T> mapper, String sql, Object... arguments) {
        return database.read(handle -> handle.select(sql, arguments).map(mapper).list());
    }

    private static DeviceSetup toSetup(ResultSet row, StatementContext unused) throws SQLException {
        return new DeviceSetup(
                row.getString("remote"),
                RemoteJson.read(row.getString("charter"), RemoteManifest.class).orElseThrow(),
                row.getString("device"),
                row.getString("name"),
                Optional.ofNullable(row.getString("seen")),
                Columns.timeOrNull(row, "last_sync"));
    }

    private static NoteSyncState toState(ResultSet row, StatementContext unused) throws SQLException {
        String sent = row.getString("sent");
        return new NoteSyncState(
                row.getString("id"),
                toEdition(row.getString("base")),
                toEdition(row.getString("theirs")),
                Optional.ofNullable(Columns.timeOrNull(row, "conflict")),
                Stream.of(sent.split(",", -1)).filter(name -> !name.isEmpty()).toList(),
                row.getInt("version"),
                row.getString("mark"),
                row.getBoolean("removed"));
    }

    private static Optional<RemoteNote> toEdition(@Nullable String json) {
        return json == null ? Optional.empty() : RemoteJson.read(json, RemoteNote.class);
    }
}
