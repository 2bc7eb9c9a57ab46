package dev.strayd.paths.transfer;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.strayd.paths.PathRemover;
import dev.strayd.paths.PathRow;
import dev.strayd.paths.PathTransaction;
import dev.strayd.paths.TrashTable;
import dev.strayd.paths.TrashTable.TrashedRow;
import dev.strayd.spec.PathImport;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Gives the steps that merge imported paths into the registered ones. Repeating an import changes nothing. */
final class ImportMerger {
    private final PathRemover replaced = new PathRemover(false);
    private final Set<String> replacedIds = new HashSet<>();
    private final List<String> remarks = new ArrayList<>();

    /**
     * The ids of the paths added so far. The database cannot tell in a dry run, whose earlier steps are rolled back.
     */
    private final Set<String> addedIds = new HashSet<>();

    private int added;
    private int existing;
    private int trashed;

    /**
     * Gives the steps that trash all paths and add the imported ones. A returning path keeps its visits, and its id if
     * it has none. It leaves and returns in one step, so that a tag mirror never finds it missing.
     */
    List<Consumer<PathTransaction>> replacing(List<PathRow> registered, List<PathRow> rows) {
        Map<Path, PathRow> before = registered.stream().collect(toMap(PathRow::path, row -> row));
        Set<Path> returning = rows.stream().map(PathRow::path).collect(toSet());
        var steps = new ArrayList<Consumer<PathTransaction>>();
        for (PathRow old : registered) {
            replacedIds.add(old.shortId());
            if (!returning.contains(old.path())) {
                steps.add(edit -> edit.reread(old).ifPresent(stored -> replaced.remove(edit, stored)));
            }
        }
        rows.forEach(row -> steps.add(edit -> replace(edit, before.getOrDefault(row.path(), row), row)));
        return steps;
    }

    /** Gives the steps that add new paths and update known ones. A tag that a path has gets the imported expiry. */
    List<Consumer<PathTransaction>> merging(List<PathRow> rows) {
        return rows.stream()
                .<Consumer<PathTransaction>>map(row -> edit -> merge(edit, row))
                .toList();
    }

    /** Gives the steps that add entries to the trash. Those removed in one second, as by one prune, share a batch. */
    List<Consumer<PathTransaction>> addingToTrash(List<TrashedRow> inTrash, List<TrashedRow> entries) {
        Set<String> known = inTrash.stream().map(entry -> entry.row().shortId()).collect(toSet());
        var batches = new HashMap<Instant, Long>();
        return entries.stream()
                .<Consumer<PathTransaction>>map(entry -> edit -> addToTrash(edit, entry, known, batches))
                .toList();
    }

    PathImport report(Path file, PathImport.Tool tool, List<String> skipped, boolean dryRun) {
        List<String> lines = Stream.concat(skipped.stream().map(error -> "skipped " + error), remarks.stream())
                .toList();
        Long batch = dryRun ? null : replaced.result().batch();
        return new PathImport(file, tool, added, existing, skipped.size(), trashed, batch, lines);
    }

    private void replace(PathTransaction edit, PathRow old, PathRow row) {
        String id = row.shortId().isEmpty() ? old.shortId() : row.shortId();
        edit.at(row.path()).ifPresent(stored -> replaced.remove(edit, stored));
        if (!addedIds.contains(id)) {
            edit.table().withId(id).ifPresent(holder -> replaced.remove(edit, holder));
        }
        add(edit, row.withId(id).withFrecency(row.frecency().atLeast(old.frecency())));
    }

    private void merge(PathTransaction edit, PathRow row) {
        PathRow known = edit.at(row.path()).orElse(null);
        if (known == null) {
            add(edit, row);
            return;
        }
        existing++;
        String id = row.shortId();
        if (!id.isEmpty() && !id.equals(known.shortId())) {
            remarks.add(row.path() + " was registered already, and stays " + known.shortId() + ", not " + id);
        }
        PathRow merged = known.withTags(known.tags().overriddenBy(row.tags()))
                .withFrecency(known.frecency().atLeast(row.frecency()));
        if (!merged.equals(known)) {
            edit.update(merged);
        }
    }

    private void addToTrash(PathTransaction edit, TrashedRow entry, Set<String> known, Map<Instant, Long> batches) {
        String id = entry.row().shortId().isEmpty()
                ? edit.table().freshId()
                : entry.row().shortId();
        boolean restorable = entry.deleted().isAfter(edit.now().minus(TrashTable.RETENTION));
        boolean taken = known.contains(id)
                || addedIds.contains(id)
                || replacedIds.contains(id)
                || edit.table().withId(id).isPresent();
        if (restorable && !taken) {
            long batch = batches.computeIfAbsent(
                    entry.deleted(), time -> edit.trash().newBatch());
            edit.trash().put(new TrashedRow(entry.row().withId(id), entry.deleted(), batch));
            trashed++;
        }
    }

    private void add(PathTransaction edit, PathRow row) {
        String id = edit.add(addedIds.contains(row.shortId()) ? row.withId("") : row)
                .shortId();
        addedIds.add(id);
        added++;
        if (!row.shortId().isEmpty() && !id.equals(row.shortId())) {
            remarks.add(row.path() + " is " + id + " here, because another path is " + row.shortId());
        }
    }
}
