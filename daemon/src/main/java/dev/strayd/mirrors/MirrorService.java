package dev.strayd.mirrors;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.FileStat;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.UnsupportedFileException;
import dev.strayd.outputs.FileChange;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds, lists, syncs, changes and removes mirrors at the user's request. */
public final class MirrorService {
    private final MirrorStore store;
    private final MirrorScheduler scheduler;
    private final MirrorValidator validator;
    private final SafeWriter writer;
    private final Worker writes;

    MirrorService(
            MirrorStore store, MirrorScheduler scheduler, MirrorValidator validator, SafeWriter writer, Worker writes) {
        this.store = store;
        this.scheduler = scheduler;
        this.validator = validator;
        this.writer = writer;
        this.writes = writes;
    }

    public List<Mirror> all() {
        return store.all();
    }

    /** Returns the enabled mirrors that are in any state but synced. */
    public List<Mirror> outOfSync() {
        return store.where(mirror -> mirror.enabled() && mirror.state() != Mirror.State.SYNCED);
    }

    /** Returns the mirror whose target is this file or, if there is none, the mirrors whose source it is. */
    public List<Mirror> of(Path file) {
        Path real = RealPaths.of(file);
        return store.withTarget(real)
                .map(List::of)
                .orElseGet(() -> store.where(mirror -> mirror.source().equals(real)));
    }

    Mirror get(long id) {
        return store.get(id);
    }

    Mirror add(Mirror.New request) {
        List<Path> targets = List.of(request.target());
        return add(new Mirror.Batch(request.source(), targets, request.overwrite(), request.parents()))
                .get(0);
    }

    /** Adds and syncs mirrors of one source. Every target is validated before the first is added or written. */
    List<Mirror> add(Mirror.Batch request) {
        if (request.targets().isEmpty()) {
            throw ProblemException.badInput("no_targets", "'targets' is empty", "Name at least one target.");
        }
        Path source = RealPaths.of(request.source());
        List<Path> targets = request.targets().stream().map(RealPaths::of).toList();
        return writes.call(() -> {
            FileStat stat = validator.requireSource(source);
            targets.forEach(target -> validator.requireTarget(target, source, stat, request.parents()));
            MirrorGraph.requireFree(store.all(), source, targets);
            targets.forEach(target -> scheduler.requireNoCycle(source, target));
            validator.requireRoomFor(source, targets.size());
            targets.forEach(validator::requireUnclaimed);
            scheduler.readWhole(source);
            targets.forEach(MirrorService::requireClosed);
            List<Mirror> added = store.add(source, targets, request.overwrite());
            scheduler.updateWatches();
            return added.stream()
                    .map(mirror -> scheduler.syncNow(mirror, Write.Cause.MIRROR_ADD))
                    .toList();
        });
    }

    /** Syncs a mirror, overwriting any drift. A disabled mirror is synced too, and stays disabled. */
    Mirror sync(long id) {
        return writes.call(() -> scheduler.syncNow(store.get(id), Write.Cause.MIRROR_SYNC));
    }

    /** Syncs every enabled mirror, overwriting any drift, each after the mirror that writes its source. */
    List<Mirror> syncAll() {
        return writes.call(() -> MirrorGraph.upstreamFirst(store.where(Mirror::enabled)).stream()
                .map(mirror -> scheduler.syncNow(mirror, Write.Cause.MIRROR_SYNC))
                .toList());
    }

    /** Changes a mirror's options. An enabled mirror then catches up under the rules of auto-sync. */
    Mirror change(long id, Mirror.Patch patch) {
        return writes.call(() -> {
            Mirror mirror = store.get(id);
            if (!mirror.enabled() && Boolean.TRUE.equals(patch.enabled())) {
                scheduler.requireNoCycle(mirror.source(), mirror.target());
            }
            store.configure(mirror, patch);
            scheduler.updateWatches();
            return scheduler.catchUp(store.get(id));
        });
    }

    Mirror remove(long id, boolean deleteTarget) {
        return writes.call(() -> {
            Mirror mirror = store.get(id);
            if (mirror.tagMirror() != null) {
                throw ProblemException.conflict(
                        "follows_tag",
                        "the mirror to " + mirror.target() + " follows a tag",
                        "Take the tag off its directory, or disable this copy. `strayctl mirror rm t"
                                + mirror.tagMirror() + "` removes them all.");
            }
            Write deletion = deleteTarget ? deleteTarget(mirror) : null;
            store.remove(List.of(mirror));
            scheduler.updateWatches();
            return mirror.with(deletion);
        });
    }

    private @Nullable Write deleteTarget(Mirror mirror) {
        Path target = mirror.target();
        String remedy = "Remove the mirror without deleting its target.";
        if (MirrorValidator.sourceLeadsToTarget(mirror)) {
            String link = "a link now leads from the source " + mirror.source() + " to " + target;
            throw ProblemException.badInput("same_file", link + ", which is the only copy", remedy);
        }
        try {
            FileSnapshot onDisk = FileSnapshot.of(target).orElse(null);
            return onDisk == null ? null : writer.apply(FileChange.delete(target, onDisk, Write.Cause.MIRROR_RM));
        } catch (UnsupportedFileException e) {
            throw ProblemException.badInput(e.code(), IoErrors.describe(target, e), remedy);
        } catch (IOException e) {
            throw IoErrors.problem(target, e);
        }
    }

    private static void requireClosed(Path target) {
        try {
            if (Files.exists(target)) {
                SafeWriter.requireClosed(target, true);
            }
        } catch (IOException e) {
            throw IoErrors.problem(target, e);
        }
    }
}
