package dev.strayd.mirrors;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.strayd.events.EventBuffer;
import dev.strayd.outputs.OutputService;
import dev.strayd.spec.Event;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Names;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TagMirror;
import dev.strayd.spec.TagPattern;
import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores mirrors and tag mirrors, and caches the mirrors. Any thread may read; only the writes worker may change. */
final class MirrorStore {
    private static final Logger LOG = LoggerFactory.getLogger(MirrorStore.class);

    private final Database database;
    private final EventBuffer events;
    private final Map<Long, Mirror> byId = new ConcurrentSkipListMap<>();

    MirrorStore(Database database, EventBuffer events) {
        this.database = database;
        this.events = events;
        stored().forEach(mirror -> byId.put(mirror.id(), unchecked(mirror)));
    }

    List<TagMirrorRow> tagMirrors() {
        return database.read(TagMirrorRow::all);
    }

    TagMirrorRow addTagMirror(Path source, TagPattern tag, Path name, TagMirror.New request) {
        String sql = "INSERT INTO tag_mirrors VALUES (NULL, ?, ?, ?, 1, ?, ?) RETURNING *";
        Object[] values = {source.toString(), tag.text(), name.toString(), request.overwrite(), request.deleteReleased()
        };
        return database.writeDurably(
                handle -> handle.select(sql, values).map(TagMirrorRow::of).one());
    }

    /** Refreshes the cache from the database after a move, and returns the mirrors whose paths have changed. */
    List<Mirror> reload() {
        List<Mirror> stored = stored();
        Set<Long> ids = stored.stream().map(Mirror::id).collect(toSet());
        where(mirror -> !ids.contains(mirror.id())).forEach(this::forget);
        List<Mirror> moved = stored.stream()
                .filter(mirror -> !get(mirror.id()).equals(get(mirror.id()).between(mirror.source(), mirror.target())))
                .toList();
        for (Mirror mirror : moved) {
            byId.put(mirror.id(), mirror);
            events.publish(Event.Type.MIRROR_CHANGED, mirror.target(), Names.of(mirror.state()));
        }
        return moved;
    }

    /** Returns all mirrors, the oldest first. */
    List<Mirror> all() {
        return List.copyOf(byId.values());
    }

    List<Mirror> where(Predicate<Mirror> test) {
        return byId.values().stream().filter(test).toList();
    }

    Optional<Mirror> withTarget(Path target) {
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
        return add(targets, (handle, target) -> {
            OutputService.claim(handle, target);
            return insert(handle, source, target, true, overwrite, null);
        });
    }

    void add(TagMirrorRow row, List<Path> targets) {
        Set<Path> absent = targets.stream().filter(Files::notExists).collect(toSet());
        add(targets, (handle, target) -> {
            OutputService.claimAgain(handle, target);
            Mirror copy = insert(handle, row.source(), target, row.enabled(), row.overwrite(), row.id());
            handle.execute("UPDATE mirrors SET found_empty = ? WHERE id = ?", absent.contains(target), copy.id());
            return copy;
        });
    }

    /** Returns whether no file existed at a copy's target when its tag mirror added the copy. */
    boolean targetWasAbsent(Mirror copy) {
        return database.read(handle -> handle.select("SELECT found_empty FROM mirrors WHERE id = ?", copy.id())
                .mapTo(Boolean.class)
                .one());
    }

    /** Returns the tagged directory that a tag mirror's copy lies in, or nothing for an ordinary mirror. */
    Optional<Path> taggedPathOf(Mirror copy) {
        return tagMirrors().stream()
                .filter(row -> row.owns(copy))
                .findFirst()
                .flatMap(row -> Stream.iterate(copy.target(), Objects::nonNull, Path::getParent)
                        .skip(row.name().getNameCount())
                        .findFirst());
    }

    private List<Mirror> add(List<Path> targets, BiFunction<Handle, Path, Mirror> insert) {
        List<Mirror> added = database.writeDurably(handle ->
                targets.stream().map(target -> insert.apply(handle, target)).toList());
        for (Mirror mirror : added) {
            byId.put(mirror.id(), mirror);
            events.publish(Event.Type.MIRROR_ADDED, mirror.target(), null);
        }
        return added;
    }

    /** Applies a patch to a tag mirror and to each of its copies. */
    void configure(TagMirrorRow row, Mirror.Patch patch) {
        boolean enabled = requireNonNullElse(patch.enabled(), row.enabled());
        boolean overwrite = requireNonNullElse(patch.overwrite(), row.overwrite());
        String sql = "UPDATE tag_mirrors SET enabled = ?, overwrite = ? WHERE id = ?";
        database.writeDurably(handle -> handle.execute(sql, enabled, overwrite, row.id()));
        where(row::owns).forEach(copy -> configure(copy, patch));
    }

    void configure(Mirror mirror, Mirror.Patch patch) {
        boolean enabled = requireNonNullElse(patch.enabled(), mirror.enabled());
        boolean overwrite = requireNonNullElse(patch.overwrite(), mirror.overwrite());
        String sql = "UPDATE mirrors SET enabled = ?, overwrite = ? WHERE id = ?";
        database.writeDurably(handle -> handle.execute(sql, enabled, overwrite, mirror.id()));
        Mirror.State state = mirror.enabled() ? mirror.state() : Mirror.State.STALE;
        update(mirror, enabled, overwrite, state, enabled ? mirror.error() : null, mirror.lastSync());
    }

    /** Records the state in which a check found a mirror, and returns the updated mirror. */
    Mirror report(Mirror mirror, Mirror.State state, @Nullable String error, @Nullable Instant lastSync) {
        return update(mirror, mirror.enabled(), mirror.overwrite(), state, error, lastSync);
    }

    /** Records that a mirror could not be synced because another program keeps writing one of its files. */
    Mirror reportBusy(Mirror mirror) {
        String why = requireNonNullElse(mirror.error(), "another program is writing the source or the target");
        return report(mirror, Mirror.State.STALE, why, mirror.lastSync());
    }

    /** Updates memory before the database, so that an error can still be reported when the disk is full. */
    private Mirror update(
            Mirror mirror,
            boolean enabled,
            boolean overwrite,
            Mirror.State found,
            @Nullable String error,
            @Nullable Instant lastSync) {
        Mirror.State state = enabled ? found : Mirror.State.DISABLED;
        long id = mirror.id();
        Long tagMirror = mirror.tagMirror();
        var updated = new Mirror(
                id,
                mirror.source(),
                mirror.target(),
                enabled,
                overwrite,
                state,
                lastSync,
                error,
                state == Mirror.State.BEHIND ? "strayctl mirror sync " + id : null,
                tagMirror,
                null);
        if (updated.equals(byId.put(id, updated))) {
            return updated;
        }
        if (error != null && !error.equals(mirror.error())) {
            LOG.warn("Mirror {} is {}: {}", id, Names.of(state), error);
        }
        events.publish(Event.Type.MIRROR_CHANGED, updated.target(), Names.of(state));
        String sql = "UPDATE mirrors SET state = ?, error = ?, last_sync = ? WHERE id = ?";
        Long millis = lastSync == null ? null : lastSync.toEpochMilli();
        try {
            database.update(handle -> handle.execute(sql, Names.of(state), error, millis, id));
        } catch (JdbiException e) {
            LOG.warn("Could not store the state of mirror {}: {}", id, Database.reason(e));
        }
        return updated;
    }

    void remove(TagMirrorRow row) {
        database.writeDurably(handle -> handle.execute("DELETE FROM tag_mirrors WHERE id = ?", row.id()));
    }

    void remove(List<Mirror> mirrors) {
        database.writeDurably(handle -> {
            for (Mirror mirror : mirrors) {
                OutputService.release(handle, mirror.target());
                handle.execute("DELETE FROM mirrors WHERE id = ?", mirror.id());
            }
            return true;
        });
        mirrors.forEach(this::forget);
    }

    private void forget(Mirror mirror) {
        byId.remove(mirror.id());
        events.publish(Event.Type.MIRROR_REMOVED, mirror.target(), null);
    }

    /**
     * Returns a stored mirror as it stands at a start. Its files may have changed, so it is not synced until checked.
     */
    private static Mirror unchecked(Mirror stored) {
        Mirror.State state = stored.state() == Mirror.State.SYNCED || stored.state() == Mirror.State.BEHIND
                ? Mirror.State.STALE
                : stored.state();
        return new Mirror(
                stored.id(),
                stored.source(),
                stored.target(),
                stored.enabled(),
                stored.overwrite(),
                state,
                stored.lastSync(),
                stored.error(),
                null,
                stored.tagMirror(),
                null);
    }

    private List<Mirror> stored() {
        return database.read(handle ->
                handle.select("SELECT * FROM mirrors").map(MirrorStore::mirror).list());
    }

    private static Mirror insert(
            Handle handle, Path source, Path target, boolean enabled, boolean overwrite, @Nullable Long tagMirror) {
        String sql =
                "INSERT INTO mirrors (source, target, enabled, overwrite, state, tag_mirror) VALUES (?, ?, ?, ?, ?, ?) RETURNING *";
        String state = Names.of(enabled ? Mirror.State.STALE : Mirror.State.DISABLED);
        return handle.select(sql, source.toString(), target.toString(), enabled, overwrite, state, tagMirror)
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
                null,
                Columns.longOrNull(row, "tag_mirror"),
                null);
    }
}
