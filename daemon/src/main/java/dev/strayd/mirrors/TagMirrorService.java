package dev.strayd.mirrors;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.api.TagSyntax;
import dev.strayd.concurrent.Worker;
import dev.strayd.disk.RealPaths;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TagMirror;
import dev.strayd.spec.TagPattern;
import dev.strayd.spec.Write;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Adds, lists, syncs, changes and removes tag mirrors, which copy a file into every path that has a tag. */
final class TagMirrorService {
    private final MirrorStore store;
    private final MirrorScheduler scheduler;
    private final MirrorValidator validator;
    private final TagMirrorReconciler reconciler;
    private final Worker writes;

    TagMirrorService(
            MirrorStore store,
            MirrorScheduler scheduler,
            MirrorValidator validator,
            TagMirrorReconciler reconciler,
            Worker writes) {
        this.store = store;
        this.scheduler = scheduler;
        this.validator = validator;
        this.reconciler = reconciler;
        this.writes = writes;
    }

    /** Returns all tag mirrors or, given a source, only the tag mirrors of that file. */
    List<TagMirror> list(Optional<Path> source) {
        Optional<Path> real = source.map(RealPaths::of);
        return store.tagMirrors().stream()
                .filter(row -> real.map(row.source()::equals).orElse(true))
                .map(this::describe)
                .toList();
    }

    TagMirror get(long id) {
        return describe(find(id));
    }

    TagMirror add(TagMirror.New request) {
        Path source = RealPaths.of(request.source());
        TagPattern tag = TagSyntax.pattern(request.tag());
        Path name = TagMirrorRow.nameOf(requireNonNullElse(request.as(), String.valueOf(source.getFileName())));

        return writes.call(() -> {
            validator.requireSource(source);
            scheduler.readWhole(source);
            for (TagMirrorRow other : store.tagMirrors()) {
                if (other.tag().equals(tag) && other.name().equals(name)) {
                    throw ProblemException.conflict(
                            other.source().equals(source) ? "mirror_exists" : "second_source",
                            "the paths tagged " + tag.text() + " already get " + name + ", from " + other.source(),
                            "`strayctl mirror rm t" + other.id() + "` ends that.");
                }
            }
            validator.requireRoomFor(source, 1);
            TagMirrorRow row = store.addTagMirror(source, tag, name, request);
            reconciler.pathsChanged();
            // With auto-sync off the reconciler has written nothing, so create the first copies here.
            return describe(row, this::createIfMissing);
        });
    }

    private Mirror createIfMissing(Mirror copy) {
        boolean missing = copy.state() != Mirror.State.SYNCED && Files.notExists(copy.target());
        return missing ? scheduler.syncNow(copy, Write.Cause.MIRROR_ADD) : copy;
    }

    /** Changes a tag mirror's options, for its present copies and for those added later. */
    TagMirror change(long id, Mirror.Patch patch) {
        return writes.call(() -> {
            TagMirrorRow row = find(id);
            store.configure(row, patch);

            scheduler.updateWatches();
            scheduler.catchUp(row.source());
            return get(id);
        });
    }

    /** Syncs every copy of a tag mirror, overwriting any drift. */
    TagMirror sync(long id) {
        return writes.call(() -> describe(find(id), mirror -> scheduler.syncNow(mirror, Write.Cause.MIRROR_SYNC)));
    }

    /** Removes a tag mirror together with the mirrors of all its copies. */
    TagMirror remove(long id, boolean deleteCopies) {
        return writes.call(() -> {
            TagMirrorRow row = find(id);
            List<Mirror> released = reconciler.release(store.where(row::owns), deleteCopies || row.deleteReleased());
            store.remove(row);
            reconciler.pathsChanged();
            return describe(row, released);
        });
    }

    private TagMirrorRow find(long id) {
        return store.tagMirrors().stream()
                .filter(row -> row.id() == id)
                .findFirst()
                .orElseThrow(() -> ProblemException.notFound(
                        "no_such_mirror", "there is no tag mirror t" + id, "`strayctl mirror list` shows them."));
    }

    private TagMirror describe(TagMirrorRow row) {
        return describe(row, mirror -> mirror);
    }

    private TagMirror describe(TagMirrorRow row, UnaryOperator<Mirror> action) {
        return describe(row, store.where(row::owns).stream().map(action).toList());
    }

    private TagMirror describe(TagMirrorRow row, List<Mirror> copies) {
        return new TagMirror(
                row.id(),
                row.source(),
                row.tag().text(),
                row.name().toString(),
                row.enabled(),
                row.overwrite(),
                row.deleteReleased(),
                copies,
                reconciler.skippedBy(row));
    }
}
