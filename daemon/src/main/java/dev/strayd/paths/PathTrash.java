package dev.strayd.paths;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.paths.TrashTable.TrashedRow;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TaggedPath;
import dev.strayd.spec.TrashedPath;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Lists, restores and permanently deletes removed paths. */
public final class PathTrash {
    private final PathStore store;
    private final PathQueries paths;

    public PathTrash(PathStore store, PathQueries paths) {
        this.store = store;
        this.paths = paths;
    }

    List<TrashedPath> list() {
        return store.listTrash().stream().map(TrashedRow::describe).toList();
    }

    /** Restores paths with their ids, times, ranks, tags and expiries. Their directories need not exist. */
    List<TaggedPath> restore(TrashedPath.Restore request) {
        List<TrashedRow> entries = select(store.listTrash(), request);
        if (!request.merge()) {
            requireUnregistered(entries);
        }
        var restored = new ArrayList<PathRow>();
        store.editEach(false, entries, (edit, entry) -> {
            if (edit.trash().delete(entry)) {
                restored.add(restore(edit, entry.row()).withoutExpiredTags(edit.now()));
            }
        });
        return paths.describe(restored);
    }

    TrashedPath.Emptied empty(TrashedPath.Empty request) {
        Optional<Duration> age = Optional.ofNullable(request.older()).map(Durations::parse);
        Instant cutoff = age.map(store.now()::minus).orElse(Instant.MAX);
        List<TrashedRow> old = store.listTrash().stream()
                .filter(entry -> entry.deleted().isBefore(cutoff))
                .toList();
        if (!request.dryRun()) {
            store.editEach(false, old, (edit, entry) -> edit.trash().delete(entry));
            store.purgeTrash();
        }
        return new TrashedPath.Emptied(old.size());
    }

    /** Refuses, before anything is restored, an entry whose path is registered or is that of an earlier entry. */
    private void requireUnregistered(List<TrashedRow> entries) {
        List<String> wanted =
                entries.stream().map(entry -> entry.row().path().toString()).toList();
        var idByPath = new HashMap<Path, String>();
        store.read(table -> table.withAnyOf("path", wanted)).forEach(live -> idByPath.put(live.path(), live.shortId()));
        for (TrashedRow entry : entries) {
            String id = idByPath.putIfAbsent(entry.row().path(), entry.row().shortId());
            if (id != null) {
                String detail = entry.row().path() + " is registered again, as " + id;
                throw ProblemException.conflict(
                        "registered_again",
                        detail,
                        "Nothing was restored. With --merge it gets the tags that it lacks.");
            }
        }
    }

    private static PathRow restore(PathTransaction edit, PathRow old) {
        PathRow live = edit.at(old.path()).orElse(null);
        if (live == null) {
            return edit.add(old);
        }
        ExpiringTags tags = old.tags().overriddenBy(live.tags());
        return edit.update(live.withTags(tags).withFrecency(live.frecency().atLeast(old.frecency())));
    }

    private static List<TrashedRow> select(List<TrashedRow> all, TrashedPath.Restore request) {
        List<String> ids = requireNonNullElse(request.ids(), List.of());
        Long batch = request.batch();
        if (ids.isEmpty() == (batch == null)) {
            throw ProblemException.badInput(
                    "bad_restore", "a restore is of either some ids or one batch", "`strayctl trash` shows both.");
        }
        if (batch == null) {
            return ids.stream().map(id -> withId(all, id)).distinct().toList();
        }
        List<TrashedRow> entries =
                all.stream().filter(entry -> entry.batch() == batch).toList();
        if (entries.isEmpty()) {
            throw notInTrash("batch " + batch);
        }
        return entries;
    }

    /** Finds a trash entry by the start of its id. If the path was removed several times, takes the newest entry. */
    private static TrashedRow withId(List<TrashedRow> all, String id) {
        if (!id.matches("[0-9a-fA-F]+")) {
            throw ProblemException.badInput(
                    "bad_id", "'" + id + "' is not the id of a path", "`strayctl trash` shows them.");
        }
        var newest = new LinkedHashMap<String, TrashedRow>();
        all.forEach(entry -> newest.putIfAbsent(entry.row().shortId(), entry));
        newest.keySet().removeIf(shortId -> !shortId.startsWith(id.toLowerCase(Locale.ROOT)));
        List<PathRow> rows = newest.values().stream().map(TrashedRow::row).toList();
        return PathQueries.atMostOne(id, rows)
                .map(row -> newest.get(row.shortId()))
                .orElseThrow(() -> notInTrash("path with the id " + id));
    }

    private static ProblemException notInTrash(String what) {
        return ProblemException.notFound(
                "not_in_trash", "the trash has no " + what, "`strayctl trash` lists it. Entries last 7 days.");
    }
}
