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
import java.util.function.Function;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/** What sync keeps in the database. */
public record SyncStore(Database database) {
    /**
     * This device's part in a set-up.
     *
     * @param seen the commit up to which all has been received
     */
    record Setup(
            String remote,
            RemoteManifest manifest,
            String device,
            String name,
            Optional<String> seen,
            @Nullable Instant lastSync) {}

    /** A device as the remote has it. */
    record Device(String id, String name, long time) {
        Device {
            requireNonNull(id);
            requireNonNull(name);
        }
    }

    record RejectedObject(String object, @Nullable String note, String reason) {}

    Optional<Setup> setup() {
        return database.read(handle -> handle.select("SELECT * FROM sync_setup")
                .map((row, context) -> new Setup(
                        row.getString("remote"),
                        RemoteJson.read(row.getString("charter"), RemoteManifest.class)
                                .orElseThrow(),
                        row.getString("device"),
                        row.getString("name"),
                        Optional.ofNullable(row.getString("seen")),
                        Columns.timeOrNull(row, "last_sync")))
                .findOne());
    }

    void put(Setup setup) {
        database.writeDurably(handle -> handle.execute(
                "INSERT OR REPLACE INTO sync_setup VALUES (1, ?, ?, ?, ?, ?, NULL)",
                setup.remote(),
                RemoteJson.write(setup.manifest()),
                setup.device(),
                setup.name(),
                setup.seen().orElse(null)));
    }

    /** After rows were lost: the next round takes in every note of the remote, and not only the new ones. */
    public static void readRemoteAgain(Handle handle) {
        handle.execute("UPDATE sync_setup SET seen = NULL");
    }

    void saw(String commit) {
        database.update(handle -> handle.execute("UPDATE sync_setup SET seen = ?", commit));
    }

    void synced(Instant time) {
        database.update(handle -> handle.execute("UPDATE sync_setup SET last_sync = ?", time.toEpochMilli()));
    }

    void clear() {
        database.writeDurably(SyncStore::clear);
    }

    /** Switches sync off. */
    public static int clear(Handle handle) {
        return Stream.of("setup", "notes", "refused", "devices")
                .mapToInt(table -> handle.execute("DELETE FROM sync_" + table))
                .sum();
    }

    NoteSyncState standing(String id) {
        return database.read(handle -> handle.select("SELECT * FROM sync_notes WHERE id = ?", id)
                        .map(SyncStore::standing)
                        .findOne())
                .orElseGet(() -> NoteSyncState.none(id));
    }

    /**
     * Whether the user removed the note is not this call's to say: that is set from another thread, by {@link
     * #removed}.
     */
    void put(Collection<NoteSyncState> standings) {
        database.update(handle -> standings.forEach(one -> handle.execute(
                """
                INSERT INTO sync_notes VALUES (?, ?, 0, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET mark = excluded.mark, conflict = excluded.conflict,
                    version = excluded.version, sent = excluded.sent, theirs = excluded.theirs, base = excluded.base""",
                one.id(),
                one.mark(),
                one.conflict().map(Instant::toEpochMilli).orElse(null),
                one.version(),
                String.join(",", one.sent()),
                one.theirs().map(RemoteJson::write).orElse(null),
                one.base().map(RemoteJson::write).orElse(null))));
    }

    /** A note that the remote never had has no row, and nothing to tell it. */
    void removed(String id, boolean removed) {
        database.update(handle -> handle.execute("UPDATE sync_notes SET removed = ? WHERE id = ?", removed, id));
    }

    /** By id. One with unfinished business has a mark that no note has. */
    Map<String, String> marks() {
        return database.read(
                handle -> handle.select("SELECT id, iif(removed OR theirs IS NOT NULL, '?', mark) FROM sync_notes")
                        .map((row, context) -> Map.entry(row.getString(1), row.getString(2)))
                        .collect(toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    List<String> conflicts() {
        return database.read(
                handle -> handle.select("SELECT id FROM sync_notes WHERE conflict IS NOT NULL ORDER BY conflict")
                        .mapTo(String.class)
                        .list());
    }

    List<RejectedObject> refusals() {
        return database.read(handle -> handle.select("SELECT * FROM sync_refused")
                .map((row, context) ->
                        new RejectedObject(row.getString("object"), row.getString("note"), row.getString("reason")))
                .list());
    }

    void refuse(RejectedObject refusal) {
        database.update(handle -> handle.execute(
                "INSERT OR REPLACE INTO sync_refused VALUES (?, ?, ?)",
                refusal.object(),
                refusal.note(),
                refusal.reason()));
    }

    void accept(Collection<String> objects) {
        database.update(handle ->
                objects.forEach(object -> handle.execute("DELETE FROM sync_refused WHERE object = ?", object)));
    }

    List<Device> devices() {
        return database.read(handle -> handle.select("SELECT * FROM sync_devices ORDER BY name, id")
                .map((row, context) -> new Device(row.getString("id"), row.getString("name"), row.getLong("pushed")))
                .list());
    }

    void put(Device device) {
        database.update(handle -> handle.execute(
                "INSERT OR REPLACE INTO sync_devices VALUES (?, ?, ?)", device.id(), device.name(), device.time()));
    }

    private static NoteSyncState standing(ResultSet row, StatementContext unused) throws SQLException {
        Function<@Nullable String, Optional<RemoteNote>> edition =
                json -> Optional.ofNullable(json).flatMap(text -> RemoteJson.read(text, RemoteNote.class));
        return new NoteSyncState(
                row.getString("id"),
                edition.apply(row.getString("base")),
                edition.apply(row.getString("theirs")),
                Optional.ofNullable(Columns.timeOrNull(row, "conflict")),
                Stream.of(row.getString("sent").split(",", -1))
                        .filter(name -> !name.isEmpty())
                        .toList(),
                row.getInt("version"),
                row.getString("mark"),
                row.getBoolean("removed"));
    }
}
