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

/** Gives each tag mirror one mirror for every path that has its tag, and no other. */
public final class TagMirrorReconciler implements PathStore.Dependent {
    private static final Logger LOG = LoggerFactory.getLogger(TagMirrorReconciler.class);
    private static final Duration RETRY_SKIPPED = Duration.ofSeconds(15);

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

    /** What kept a path out can end without any change to the paths, as when its disk is plugged in. */
    public void start() {
        writes.every(RETRY_SKIPPED, this::retry);
    }

    public void settle() {
        writes.run(this::retry);
    }

    /** All let go before any takes on, since one may be waiting for a file that another has. */
    @Override
    public void pathsChanged() {
        var wanted = new LinkedHashMap<TagMirrorRow, List<Path>>();
        store.tagRules().forEach(rule -> wanted.put(rule, paths.tagged(List.of(rule.tag()))));
        wanted.forEach((rule, directories) -> {
            Set<Path> targets = directories.stream()
                    .map(directory -> directory.resolve(rule.name()))
                    .collect(toSet());
            release(
                    store.where(mirror -> rule.owns(mirror) && !targets.contains(mirror.target())),
                    rule.deleteReleased() && rule.enabled());
        });
        var left = new HashMap<Long, List<TagMirror.Skipped>>();
        wanted.forEach((rule, directories) -> left.put(rule.id(), admit(rule, directories)));
        skipped = left;
    }

    @Override
    public void tagRenamed(Handle handle, String from, String to) {
        List<TagMirrorRow> rules = TagMirrorRow.all(handle);
        for (TagMirrorRow rule : rules) {
            if (!from.equals(to)
                    && rule.tag().text().equals(from)
                    && rules.stream()
                            .anyMatch(other -> other.tag().text().equals(to)
                                    && other.name().equals(rule.name()))) {
                throw ProblemException.conflict(
                        "second_source",
                        "both tags have a mirror that writes " + rule.name(),
                        "`strayctl mirror rm t" + rule.id() + "` removes one of them.");
            }
        }
        handle.execute("UPDATE tag_mirrors SET tag = ? WHERE tag = ?", to, from);
    }

    public List<Warning> warnings() {
        return skipped.values().stream()
                .flatMap(List::stream)
                .map(one -> new Warning(Warning.Kind.TAG_MIRROR, one.path(), "gets no copy: " + one.reason()))
                .toList();
    }

    List<TagMirror.Skipped> skippedBy(TagMirrorRow rule) {
        return skipped.getOrDefault(rule.id(), List.of());
    }

    /** A file that was there first, or has been edited, is never deleted. For the writes worker only. */
    List<Mirror> release(List<Mirror> members, boolean delete) {
        writes.requireCurrent();
        if (members.isEmpty()) {
            return List.of();
        }
        List<Mirror> released = members.stream()
                .map(mirror -> mirror.with(delete && store.foundEmpty(mirror) ? deleteIfOurs(mirror) : null))
                .toList();
        store.remove(members);
        scheduler.refollow();
        return released;
    }

    private void retry() {
        if (skipped.values().stream().anyMatch(some -> !some.isEmpty())) {
            pathsChanged();
        }
    }

    /** The first copy is made as the daemon makes any, so a file that is there already is drift and stays. */
    private List<TagMirror.Skipped> admit(TagMirrorRow rule, List<Path> directories) {
        Set<Path> have = store.where(rule::owns).stream().map(Mirror::target).collect(toSet());
        List<Path> lacking = directories.stream()
                .filter(directory -> !have.contains(directory.resolve(rule.name()))
                        && !directory.resolve(rule.name()).equals(rule.source()))
                .toList();
        List<Optional<Boolean>> present = paths.areDirectories(lacking);
        Map<Path, Mirror> byTarget = MirrorGraph.byTarget(store.all());
        var targets = new ArrayList<Path>();
        var left = new ArrayList<TagMirror.Skipped>();
        for (int index = 0; index < lacking.size(); index++) {
            Path directory = lacking.get(index);
            obstacle(rule, directory, present.get(index), byTarget)
                    .ifPresentOrElse(
                            reason -> left.add(new TagMirror.Skipped(directory, reason)),
                            () -> targets.add(directory.resolve(rule.name())));
        }
        if (!targets.isEmpty()) {
            store.add(rule, targets);
            scheduler.refollow();
            scheduler.catchUp(rule.source());
        }
        return left;
    }

    private Optional<String> obstacle(
            TagMirrorRow rule, Path directory, Optional<Boolean> present, Map<Path, Mirror> byTarget) {
        if (!present.orElse(false)) {
            return Optional.of(present.isEmpty() ? "the directory cannot be reached" : "the directory is missing");
        }
        Path target = directory.resolve(rule.name());
        try {
            validator.requireDirect(target);
            MirrorGraph.requireFree(byTarget, rule.source(), target);
            validator.requireUnclaimed(target);
            validator.requireTarget(target, rule.source(), validator.requireSource(rule.source()), true);

            return Optional.empty();
        } catch (ProblemException e) {
            return Optional.of(e.problem().detail());
        }
    }

    private @Nullable Write deleteIfOurs(Mirror mirror) {
        Path target = mirror.target();
        try {
            boolean reachable = paths.areDirectories(List.of(requireNonNull(target.getParent())))
                    .contains(Optional.of(true));
            Optional<FileSnapshot> there = reachable && !MirrorValidator.sourceLeadsToTarget(mirror)
                    ? FileSnapshot.of(target)
                    : Optional.empty();
            return there.isPresent() && outputs.lastWritten(target).equals(there.map(FileSnapshot::content))
                    ? writer.apply(FileChange.delete(target, there.get(), Write.Cause.MIRROR_RM))
                    : null;
        } catch (IOException e) {
            LOG.warn("Kept a released copy: {}", IoErrors.describe(target, e));
            return null;
        }
    }
}
