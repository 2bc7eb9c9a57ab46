package dev.strayd.mirrors;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.api.TagSyntax;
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
public record TagMirrorService(MirrorService mirrors, TagMirrorReconciler reconciler) {
    /** With a file, only those that copy it. */
    public List<TagMirror> list(Optional<Path> source) {
        Optional<Path> real = source.map(RealPaths::of);
        return mirrors.store().tagRules().stream()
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
        MirrorStore store = mirrors.store();
        return mirrors.writes().call(() -> {
            mirrors.validator().requireSource(source);
            mirrors.live().readWhole(source);
            for (TagMirrorRow other : store.tagRules()) {
                if (other.tag().equals(tag) && other.name().equals(name)) {
                    throw ProblemException.conflict(
                            other.source().equals(source) ? "mirror_exists" : "second_source",
                            "the paths tagged " + tag.text() + " already get " + name + ", from " + other.source(),
                            "`strayctl mirror rm t" + other.id() + "` ends that.");
                }
            }
            mirrors.requireRoomFor(source, 1);
            TagMirrorRow rule = mirrors.outputs()
                    .database()
                    .writeDurably(handle -> TagMirrorRow.insert(handle, source, tag, name, request));
            reconciler.pathsChanged();
            // Where auto-sync is off, the first copies are still to be made.
            return describe(
                    rule,
                    mirror -> mirror.state() != Mirror.State.SYNCED && Files.notExists(mirror.target())
                            ? mirrors.live().syncNow(mirror, Write.Cause.MIRROR_ADD)
                            : mirror);
        });
    }

    /** For each of its mirrors, and those to come. */
    public TagMirror change(long id, Mirror.Patch patch) {
        return mirrors.writes().call(() -> {
            TagMirrorRow rule = rule(id);
            mirrors.outputs()
                    .database()
                    .writeDurably(handle -> handle.execute(
                            "UPDATE tag_mirrors SET enabled = ?, overwrite = ? WHERE id = ?",
                            requireNonNullElse(patch.enabled(), rule.enabled()),
                            requireNonNullElse(patch.overwrite(), rule.overwrite()),
                            id));
            mirrors.store().where(rule::owns).forEach(mirror -> mirrors.store().configure(mirror, patch));
            mirrors.live().refollow();
            mirrors.live().catchUp(rule.source());
            return get(id);
        });
    }

    /** Overwrites drift, as for any mirror. */
    public TagMirror sync(long id) {
        return mirrors.writes()
                .call(() -> describe(rule(id), mirror -> mirrors.live().syncNow(mirror, Write.Cause.MIRROR_SYNC)));
    }

    /** Releases every copy. */
    public TagMirror remove(long id, boolean deleteCopies) {
        return mirrors.writes().call(() -> {
            TagMirrorRow rule = rule(id);
            List<Mirror> released =
                    reconciler.release(mirrors.store().where(rule::owns), deleteCopies || rule.deleteReleased());
            mirrors.outputs()
                    .database()
                    .writeDurably(handle -> handle.execute("DELETE FROM tag_mirrors WHERE id = ?", id));
            reconciler.pathsChanged();
            return describe(rule, released);
        });
    }

    private TagMirrorRow rule(long id) {
        return mirrors.store().tagRules().stream()
                .filter(rule -> rule.id() == id)
                .findFirst()
                .orElseThrow(() -> ProblemException.notFound(
                        "no_such_mirror", "there is no tag mirror t" + id, "`strayctl mirror list` shows them."));
    }

    private TagMirror describe(TagMirrorRow rule) {
        return describe(rule, mirror -> mirror);
    }

    private TagMirror describe(TagMirrorRow rule, UnaryOperator<Mirror> each) {
        return describe(
                rule, mirrors.store().where(rule::owns).stream().map(each).toList());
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
