package dev.strayd.mirrors;

import dev.strayd.events.Events;
import dev.strayd.outputs.Outputs;
import dev.strayd.spec.Event;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Names;
import dev.strayd.spec.ProblemException;
import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The mirrors, in memory and written through. Anyone may read; only the writes worker changes them. */
public final class MirrorStore {
    private static final Logger LOG = LoggerFactory.getLogger(MirrorStore.class);

    private final Database database;
    private final Events events;
    private final Map<Long, Mirror> byId = new ConcurrentSkipListMap<>();

    public MirrorStore(Database database, Events events) {
        this.database = database;
        this.events = events;
        database.read(handle -> handle.select("SELECT * FROM mirrors")
                        .map(MirrorStore::mirror)
                        .list())
                .forEach(mirror -> byId.put(mirror.id(), mirror));
    }

    /** Oldest first. */
    List<Mirror> all() {
        return List.copyOf(byId.values());
    }

    List<Mirror> where(Predicate<Mirror> test) {
        return byId.values().stream().filter(test).toList();
    }

    Optional<Mirror> writing(Path target) {
        return where(mirror -> mirror.target().equals(target)).stream().findFirst();
    }

    List<Mirror> enabledOf(Path source) {
        return where(mirror -> mirror.enabled() && mirror.source().equals(source));
    }

    Mirror get(long id) {
        return Optional.ofNullable(byId.get(id))
                .orElseThrow(() -> ProblemException.notFound(
                        "no_such_mirror", "there is no mirror " + id, "`strayctl mirror list` shows them."));
    }

    List<Mirror> add(Path source, List<Path> targets, boolean overwrite) {
        List<Mirror> added = database.writeDurably(handle -> targets.stream()
                .map(target -> insert(handle, source, target, overwrite))
                .toList());
        for (Mirror mirror : added) {
            byId.put(mirror.id(), mirror);
            events.publish(Event.Type.MIRROR_ADDED, mirror.target(), null);
        }
        return added;
    }

    Mirror configure(Mirror mirror, boolean enabled, boolean overwrite) {
        database.writeDurably(handle -> handle.execute(
                "UPDATE mirrors SET enabled = ?, overwrite = ? WHERE id = ?", enabled, overwrite, mirror.id()));
        Mirror.State state = mirror.enabled() ? mirror.state() : Mirror.State.STALE;
        var changed = new Mirror(
                mirror.id(),
                mirror.source(),
                mirror.target(),
                enabled,
                overwrite,
                state,
                mirror.lastSync(),
                mirror.error(),
                null);
        return report(changed, state, enabled ? mirror.error() : null, mirror.lastSync());
    }

    /** Memory comes first, so that a full disk can still be reported. */
    Mirror report(Mirror mirror, Mirror.State found, @Nullable String error, @Nullable Instant lastSync) {
        Mirror.State state = mirror.enabled() ? found : Mirror.State.DISABLED;
        var now = new Mirror(
                mirror.id(),
                mirror.source(),
                mirror.target(),
                mirror.enabled(),
                mirror.overwrite(),
                state,
                lastSync,
                error,
                null);
        if (now.equals(byId.put(now.id(), now))) {
            return now;
        }
        if (error != null && !error.equals(mirror.error())) {
            LOG.warn("Mirror {} is {}: {}", now.id(), Names.of(state), error);
        }
        events.publish(Event.Type.MIRROR_CHANGED, now.target(), Names.of(state));
        try {
            database.update(handle -> handle.execute(
                    "UPDATE mirrors SET state = ?, error = ?, last_sync = ? WHERE id = ?",
                    Names.of(state),
                    error,
                    lastSync == null ? null : lastSync.toEpochMilli(),
                    now.id()));
        } catch (JdbiException e) {
            LOG.warn("Could not store the state of mirror {}: {}", now.id(), Database.reason(e));
        }
        return now;
    }

    void remove(Mirror mirror) {
        database.writeDurably(handle -> {
            Outputs.release(handle, mirror.target());
            return handle.execute("DELETE FROM mirrors WHERE id = ?", mirror.id());
        });
        byId.remove(mirror.id());
        events.publish(Event.Type.MIRROR_REMOVED, mirror.target(), null);
    }

    private static Mirror insert(Handle handle, Path source, Path target, boolean overwrite) {
        Outputs.claim(handle, target);
        return handle.select(
                        "INSERT INTO mirrors (source, target, enabled, overwrite, state) VALUES (?, ?, 1, ?, 'stale') RETURNING *",
                        source.toString(),
                        target.toString(),
                        overwrite)
                .map(MirrorStore::mirror)
                .one();
    }

    private static Mirror mirror(ResultSet row, StatementContext unused) throws SQLException {
        return new Mirror(
                row.getLong("id"),
                Columns.path(row, "source"),
                Columns.path(row, "target"),
                row.getBoolean("enabled"),
                row.getBoolean("overwrite"),
                Names.parse(Mirror.State.class, row.getString("state")),
                Columns.timeOrNull(row, "last_sync"),
                row.getString("error"),
                null);
    }
}
