package dev.strayd.paths.transfer;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.strayd.paths.PathRow;
import dev.strayd.paths.PathTable;
import dev.strayd.paths.PathTransaction;
import dev.strayd.paths.TrashTable;
import dev.strayd.paths.TrashTable.TrashedRow;
import dev.strayd.spec.PathImport;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Merges imported paths into the registered paths, in one transaction. Repeating an import changes nothing. */
final class ImportMerger {
    private final PathTransaction edit;
    private final List<String> remarks = new ArrayList<>();
    private int added;
    private int existing;
    private int trashed;
    private @Nullable Long replacedBatch;

    ImportMerger(PathTransaction edit) {
        this.edit = edit;
    }

    /** Trashes all paths and adds the imported ones. A returning path keeps its visits, and its id if it has none. */
    void replaceAll(Collection<PathRow> rows) {
        Map<Path, PathRow> before = edit.table().all().stream().collect(toMap(PathRow::path, row -> row));
        replacedBatch = edit.remove(List.copyOf(before.values()), false).batch();
        for (PathRow row : rows) {
            PathRow old = before.getOrDefault(row.path(), row);
            String id = row.shortId().isEmpty() ? old.shortId() : row.shortId();
            add(row.withId(id).withFrecency(row.frecency().atLeast(old.frecency())));
        }
    }

    /** Adds new paths and updates known ones. A tag that a path has already gets the imported expiry, or none. */
    void merge(Collection<PathRow> rows) {
        for (PathRow row : rows) {
            PathRow known = edit.at(row.path()).orElse(null);
            if (known == null) {
                add(row);
                continue;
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
    }

    /** Adds imported entries to the trash. Entries removed in the same second, as by one prune, share a batch. */
    void addToTrash(List<TrashedRow> entries) {
        PathTable table = edit.table();
        TrashTable trash = edit.trash();
        Set<String> known =
                trash.all().stream().map(entry -> entry.row().shortId()).collect(toSet());
        var batches = new HashMap<Instant, Long>();
        for (TrashedRow entry : entries) {
            String id = entry.row().shortId().isEmpty()
                    ? table.freshId()
                    : entry.row().shortId();
            boolean restorable = entry.deleted().isAfter(edit.now().minus(TrashTable.RETENTION));
            if (restorable && !known.contains(id) && table.withId(id).isEmpty()) {
                long batch = batches.computeIfAbsent(entry.deleted(), time -> trash.newBatch());
                trash.put(new TrashedRow(entry.row().withId(id), entry.deleted(), batch));
                trashed++;
            }
        }
    }

    PathImport report(Path file, PathImport.Tool tool, List<String> skipped, boolean dryRun) {
        List<String> lines = Stream.concat(skipped.stream().map(error -> "skipped " + error), remarks.stream())
                .toList();
        Long batch = dryRun ? null : replacedBatch;
        return new PathImport(file, tool, added, existing, skipped.size(), trashed, batch, lines);
    }

    private void add(PathRow row) {
        String id = edit.add(row).shortId();
        if (!row.shortId().isEmpty() && !id.equals(row.shortId())) {
            remarks.add(row.path() + " is " + id + " here, because another path is " + row.shortId());
        }
        added++;
    }
}
