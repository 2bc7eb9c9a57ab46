package dev.strayd.paths.transfer;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.strayd.paths.PathRow;
import dev.strayd.paths.PathTransaction;
import dev.strayd.paths.TrashTable;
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

/** Takes a haul into the paths, within one transaction. Taking the same in again changes nothing. */
final class ImportMerger {
    private final PathTransaction edit;
    private final List<String> notes = new ArrayList<>();
    private int added;
    private int existing;
    private int trashed;
    private @Nullable Long replaced;

    ImportMerger(PathTransaction edit) {
        this.edit = edit;
    }

    /**
     * What was there goes to the trash. A path that comes again keeps its id and its visits, unless it brings its own.
     */
    void replaceWith(Collection<PathRow> paths) {
        Map<Path, PathRow> before = edit.table().all().stream().collect(toMap(PathRow::path, one -> one));
        replaced = edit.remove(List.copyOf(before.values()), false).batch();
        for (PathRow one : paths) {
            PathRow old = before.get(one.path());
            add(
                    old == null
                            ? one
                            : one.known(one.shortId().isEmpty() ? old.shortId() : one.shortId())
                                    .with(one.frecency().atLeast(old.frecency())));
        }
    }

    /** For a tag that both have, the file's end, or lack of one, counts. */
    void merge(Collection<PathRow> paths) {
        for (PathRow one : paths) {
            PathRow known = edit.table().at(one.path()).orElse(null);
            if (known == null) {
                add(one);
                continue;
            }
            existing++;
            if (!one.shortId().isEmpty() && !one.shortId().equals(known.shortId())) {
                notes.add(one.path() + " was registered already, and stays " + known.shortId() + ", not "
                        + one.shortId());
            }
            PathRow merged = known.with(known.tags().then(one.tags()))
                    .with(known.frecency().atLeast(one.frecency()));
            if (!merged.equals(known)) {
                edit.change(merged);
            }
        }
    }

    /** Those removed in the same second, as by one prune, share a batch. */
    void keep(List<TrashTable.Item> trash) {
        Set<String> known =
                edit.trash().all().stream().map(item -> item.path().shortId()).collect(toSet());
        var batches = new HashMap<Instant, Long>();
        for (TrashTable.Item item : trash) {
            PathRow one = item.path().shortId().isEmpty()
                    ? item.path().known(edit.table().freshId())
                    : item.path();
            boolean current = item.deleted().isAfter(edit.now().minus(TrashTable.KEPT));
            if (current
                    && !known.contains(one.shortId())
                    && edit.table().withId(one.shortId()).isEmpty()) {
                edit.trash()
                        .put(new TrashTable.Item(
                                one,
                                item.deleted(),
                                batches.computeIfAbsent(
                                        item.deleted(), time -> edit.trash().newBatch())));
                trashed++;
            }
        }
    }

    PathImport report(Path file, PathImport.Tool tool, List<String> skipped, boolean dryRun) {
        return new PathImport(
                file,
                tool,
                added,
                existing,
                skipped.size(),
                trashed,
                dryRun ? null : replaced,
                Stream.concat(skipped.stream().map(fault -> "skipped " + fault), notes.stream())
                        .toList());
    }

    private void add(PathRow one) {
        String id = edit.add(one).shortId();
        if (!one.shortId().isEmpty() && !id.equals(one.shortId())) {
            notes.add(one.path() + " is " + id + " here, because another path is " + one.shortId());
        }
        added++;
    }
}
