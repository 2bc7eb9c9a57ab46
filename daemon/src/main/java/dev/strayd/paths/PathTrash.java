package dev.strayd.paths;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TaggedPath;
import dev.strayd.spec.TrashedPath;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What a user can do with removed paths. */
public record PathTrash(PathStore store, PathQueries paths) {
    /** The newest first. */
    public List<TrashedPath> list() {
        return store.read(table -> new TrashTable(table.handle(), store.now()).all()).stream()
                .map(TrashTable.Item::describe)
                .toList();
    }

    /** Each comes back as it was: id, times, rank, tags and their ends. Its directory need not exist. */
    public List<TaggedPath> restore(TrashedPath.Restore request) {
        List<PathRow> restored = store.edit(edit -> chosen(edit.trash().all(), request).stream()
                .map(item -> restore(edit, item, request.merge()).asOf(edit.now(), false))
                .toList());
        return paths.describe(restored);
    }

    public TrashedPath.Emptied empty(TrashedPath.Empty request) {
        Optional<Duration> age = Optional.ofNullable(request.older()).map(Durations::parse);
        return store.edit(request.dryRun(), edit -> {
            List<TrashTable.Item> going = edit.trash().all().stream()
                    .filter(item ->
                            age.isEmpty() || item.deleted().isBefore(edit.now().minus(age.get())))
                    .toList();
            going.forEach(edit.trash()::delete);
            edit.trash().purge();
            return new TrashedPath.Emptied(going.size());
        });
    }

    /** Destroys what has been there for too long. */
    public void purge() {
        store.note(table -> {
            new TrashTable(table.handle(), store.now()).purge();
            return true;
        });
    }

    private static PathRow restore(PathTransaction edit, TrashTable.Item item, boolean merge) {
        PathRow old = item.path();
        PathRow live = edit.table().at(old.path()).orElse(null);
        if (live != null && !merge) {
            throw ProblemException.conflict(
                    "registered_again",
                    old.path() + " is registered again, as " + live.shortId(),
                    "Nothing was restored. With --merge it gets the tags that it lacks.");
        }
        edit.trash().delete(item);
        return live == null
                ? edit.add(old)
                : edit.change(live.with(old.tags().then(live.tags()))
                        .with(live.frecency().atLeast(old.frecency())));
    }

    private static List<TrashTable.Item> chosen(List<TrashTable.Item> all, TrashedPath.Restore request) {
        List<String> ids = requireNonNullElse(request.ids(), List.of());
        Long batch = request.batch();
        if (ids.isEmpty() == (batch == null)) {
            throw ProblemException.badInput(
                    "bad_restore", "a restore is of either some ids or one batch", "`strayctl trash` shows both.");
        }
        if (batch == null) {
            return ids.stream().map(id -> withId(all, id)).distinct().toList();
        }
        List<TrashTable.Item> items =
                all.stream().filter(item -> item.batch() == batch).toList();
        if (items.isEmpty()) {
            throw notThere("batch " + batch);
        }
        return items;
    }

    /** Of several removals of one path, the newest. */
    private static TrashTable.Item withId(List<TrashTable.Item> all, String id) {
        if (!id.matches("[0-9a-fA-F]+")) {
            throw ProblemException.badInput(
                    "bad_id", "'" + id + "' is not the id of a path", "`strayctl trash` shows them.");
        }
        var newest = new LinkedHashMap<String, TrashTable.Item>();
        all.stream()
                .filter(item -> item.path().shortId().startsWith(id.toLowerCase(Locale.ROOT)))
                .forEach(item -> newest.putIfAbsent(item.path().shortId(), item));
        return PathQueries.only(
                        id, newest.values().stream().map(TrashTable.Item::path).toList())
                .map(one -> newest.get(one.shortId()))
                .orElseThrow(() -> notThere("path with the id " + id));
    }

    private static ProblemException notThere(String what) {
        return ProblemException.notFound(
                "not_in_trash", "the trash has no " + what, "`strayctl trash` lists it. Entries last 7 days.");
    }
}
