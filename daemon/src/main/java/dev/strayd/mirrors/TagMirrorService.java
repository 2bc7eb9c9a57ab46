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

/** What a user can do with mirrors that follow a tag. */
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

    /** With a file, only those that copy it. */
    public List<TagMirror> list(Optional<Path> source) {
        Optional<Path> real = source.map(RealPaths::of);
        return store.tagRules().stream()
                .filter(rule -> real.map(rule.source()::equals).orElse(true))
                .map(this::describe)
                .toList();
    }

    public TagMirror get(long id) {
        return describe(rule(id));
    }

    public TagMirror add(TagMirror.New request) {
        Path source = RealPaths.of(request.source());
        TagPattern tag = TagSyntax.pattern(request.tag());
        Path name = TagMirrorRow.nameOf(requireNonNullElse(request.as(), String.valueOf(source.getFileName())));

        return writes.call(() -> {
            validator.requireSource(source);
            scheduler.readWhole(source);
            for (TagMirrorRow other : store.tagRules()) {
                if (other.tag().equals(tag) && other.name().equals(name)) {
                    throw ProblemException.conflict(
                            other.source().equals(source) ? "mirror_exists" : "second_source",
                            "the paths tagged " + tag.text() + " already get " + name + ", from " + other.source(),
                            "`strayctl mirror rm t" + other.id() + "` ends that.");
                }
            }
            validator.requireRoomFor(source, 1);
            TagMirrorRow rule = store.addTagMirror(source, tag, name, request);
            reconciler.pathsChanged();
            // Where auto-sync is off, the first copies are still to be made.
            return describe(
                    rule,
                    mirror -> mirror.state() != Mirror.State.SYNCED && Files.notExists(mirror.target())
                            ? scheduler.syncNow(mirror, Write.Cause.MIRROR_ADD)
                            : mirror);
        });
    }

    /** For each of its mirrors, and those to come. */
    public TagMirror change(long id, Mirror.Patch patch) {
        return writes.call(() -> {
            TagMirrorRow rule = rule(id);
            store.configure(rule, patch);

            scheduler.refollow();
            scheduler.catchUp(rule.source());
            return get(id);
        });
    }

    /** Overwrites drift, as for any mirror. */
    public TagMirror sync(long id) {
        return writes.call(() -> describe(rule(id), mirror -> scheduler.syncNow(mirror, Write.Cause.MIRROR_SYNC)));
    }

    /** Releases every copy. */
    public TagMirror remove(long id, boolean deleteCopies) {
        return writes.call(() -> {
            TagMirrorRow rule = rule(id);
            List<Mirror> released = reconciler.release(store.where(rule::owns), deleteCopies || rule.deleteReleased());
            store.remove(rule);
            reconciler.pathsChanged();
            return describe(rule, released);
        });
    }

    private TagMirrorRow rule(long id) {
        return store.tagRules().stream()
                .filter(rule -> rule.id() == id)
                .findFirst()
                .orElseThrow(() -> ProblemException.notFound(
                        "no_such_mirror", "there is no tag mirror t" + id, "`strayctl mirror list` shows them."));
    }

    private TagMirror describe(TagMirrorRow rule) {
        return describe(rule, mirror -> mirror);
    }

    private TagMirror describe(TagMirrorRow rule, UnaryOperator<Mirror> each) {
        return describe(rule, store.where(rule::owns).stream().map(each).toList());
    }

    private TagMirror describe(TagMirrorRow rule, List<Mirror> members) {
        return new TagMirror(
                rule.id(),
                rule.source(),
                rule.tag().text(),
                rule.name().toString(),
                rule.enabled(),
                rule.overwrite(),
                rule.deleteReleased(),
                members,
                reconciler.skippedBy(rule));
    }
}
