package dev.strayd.mirrors;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.outputs.FileChange;
import dev.strayd.outputs.OutputService;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.paths.PathQueries;
import dev.strayd.paths.PathStore;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TagMirror;
import dev.strayd.spec.Warning;
import dev.strayd.spec.Write;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps each tag mirror's copies in step with the tags: one mirror for every path that has the tag, and no other. */
final class TagMirrorReconciler implements PathStore.PathListener {
    private static final Logger LOG = LoggerFactory.getLogger(TagMirrorReconciler.class);
    private static final Duration RETRY_PERIOD = Duration.ofSeconds(15);

    private final MirrorStore store;
    private final MirrorScheduler scheduler;
    private final MirrorValidator validator;
    private final PathQueries paths;
    private final OutputService outputs;
    private final SafeWriter writer;
    private final Worker writes;
    private volatile Map<Long, List<TagMirror.Skipped>> skipped = Map.of();

    TagMirrorReconciler(
            MirrorStore store,
            MirrorScheduler scheduler,
            MirrorValidator validator,
            PathQueries paths,
            OutputService outputs,
            SafeWriter writer,
            Worker writes) {
        this.store = store;
        this.scheduler = scheduler;
        this.validator = validator;
        this.paths = paths;
        this.outputs = outputs;
        this.writer = writer;
        this.writes = writes;
    }

    /** Starts retrying skipped paths, which can become usable with no change of tags, as when a disk is plugged in. */
    void start() {
        writes.every(RETRY_PERIOD, this::retry);
    }

    void settle() {
        writes.run(this::retry);
    }

    /** Removes outdated copies before adding any, since one tag mirror may want a target that another gives up. */
    @Override
    public void pathsChanged() {
        var wanted = new LinkedHashMap<TagMirrorRow, List<Path>>();
        store.tagMirrors().forEach(row -> wanted.put(row, paths.tagged(List.of(row.tag()))));
        wanted.forEach((row, directories) -> {
            Set<Path> targets = directories.stream()
                    .map(directory -> directory.resolve(row.name()))
                    .collect(toSet());
            List<Mirror> untagged = store.where(mirror -> row.owns(mirror) && !targets.contains(mirror.target()));
            release(untagged, row.deleteReleased() && row.enabled());
        });
        var skippedNow = new HashMap<Long, List<TagMirror.Skipped>>();
        wanted.forEach((row, directories) -> skippedNow.put(row.id(), addMissingCopies(row, directories)));
        skipped = skippedNow;
    }

    @Override
    public void tagRenamed(Handle handle, String from, String to) {
        List<TagMirrorRow> rows = TagMirrorRow.all(handle);
        List<Path> takenNames = rows.stream()
                .filter(row -> row.tag().text().equals(to))
                .map(TagMirrorRow::name)
                .toList();
        for (TagMirrorRow row : rows) {
            if (!from.equals(to) && row.tag().text().equals(from) && takenNames.contains(row.name())) {
                String remedy = "`strayctl mirror rm t" + row.id() + "` removes one of them.";
                throw ProblemException.conflict(
                        "second_source", "both tags have a mirror that writes " + row.name(), remedy);
            }
        }
        handle.execute("UPDATE tag_mirrors SET tag = ? WHERE tag = ?", to, from);
    }

    List<Warning> warnings() {
        return skipped.values().stream()
                .flatMap(List::stream)
                .map(skip -> new Warning(Warning.Kind.TAG_MIRROR, skip.path(), "gets no copy: " + skip.reason()))
                .toList();
    }

    List<TagMirror.Skipped> skippedBy(TagMirrorRow row) {
        return skipped.getOrDefault(row.id(), List.of());
    }

    /** Removes copies' mirrors. {@code delete} also deletes their files, unless these were edited or existed before. */
    List<Mirror> release(List<Mirror> copies, boolean delete) {
        writes.requireCurrent();
        if (copies.isEmpty()) {
            return List.of();
        }
        List<Mirror> released = copies.stream()
                .map(mirror -> mirror.with(delete && store.targetWasAbsent(mirror) ? deleteIfUnedited(mirror) : null))
                .toList();
        store.remove(copies);
        scheduler.updateWatches();
        return released;
    }

    private void retry() {
        if (skipped.values().stream().anyMatch(reasons -> !reasons.isEmpty())) {
            pathsChanged();
        }
    }

    /** Adds a copy to each directory without one, and returns those skipped. An existing file stays, as drift. */
    private List<TagMirror.Skipped> addMissingCopies(TagMirrorRow row, List<Path> directories) {
        Set<Path> existing = store.where(row::owns).stream().map(Mirror::target).collect(toSet());
        List<Path> lacking = directories.stream()
                .filter(directory -> !existing.contains(directory.resolve(row.name()))
                        && !directory.resolve(row.name()).equals(row.source()))
                .toList();
        List<Optional<Boolean>> present = paths.areDirectories(lacking);
        Map<Path, Mirror> byTarget = MirrorGraph.byTarget(store.all());
        var targets = new ArrayList<Path>();
        var skippedNow = new ArrayList<TagMirror.Skipped>();
        for (int index = 0; index < lacking.size(); index++) {
            Path directory = lacking.get(index);
            reasonToSkip(row, directory, present.get(index), byTarget)
                    .ifPresentOrElse(
                            reason -> skippedNow.add(new TagMirror.Skipped(directory, reason)),
                            () -> targets.add(directory.resolve(row.name())));
        }
        if (!targets.isEmpty()) {
            store.add(row, targets);
            scheduler.updateWatches();
            scheduler.catchUp(row.source());
        }
        return skippedNow;
    }

    private Optional<String> reasonToSkip(
            TagMirrorRow row, Path directory, Optional<Boolean> present, Map<Path, Mirror> byTarget) {
        if (!present.orElse(false)) {
            return Optional.of(present.isEmpty() ? "the directory cannot be reached" : "the directory is missing");
        }
        Path target = directory.resolve(row.name());
        try {
            validator.requireNoLinkAbove(target);
            MirrorGraph.requireFree(byTarget, row.source(), target);
            scheduler.requireNoCycle(row.source(), target);
            validator.requireUnclaimed(target);
            validator.requireTarget(target, row.source(), validator.requireSource(row.source()), true);

            return Optional.empty();
        } catch (ProblemException e) {
            return Optional.of(e.problem().detail());
        }
    }

    private @Nullable Write deleteIfUnedited(Mirror mirror) {
        Path target = mirror.target();
        try {
            List<Path> directory = List.of(requireNonNull(target.getParent()));
            if (!paths.areDirectories(directory).contains(Optional.of(true))
                    || MirrorValidator.sourceLeadsToTarget(mirror)) {
                return null;
            }
            FileSnapshot onDisk = FileSnapshot.of(target).orElse(null);
            if (onDisk == null || !outputs.lastWritten(target).equals(Optional.of(onDisk.content()))) {
                return null;
            }
            return writer.apply(FileChange.delete(target, onDisk, Write.Cause.MIRROR_RM));
        } catch (IOException e) {
            LOG.warn("Kept a released copy: {}", IoErrors.describe(target, e));
            return null;
        }
    }
}
