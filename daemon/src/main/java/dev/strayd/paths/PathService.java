package dev.strayd.paths;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.api.TagSyntax;
import dev.strayd.config.SettingKey;
import dev.strayd.config.Settings;
import dev.strayd.disk.DirectoryIdentity;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Removal;
import dev.strayd.spec.Spelling;
import dev.strayd.spec.Tag;
import dev.strayd.spec.TaggedPath;
import dev.strayd.store.Page;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Supplier;

/** Adding and removing paths and their tags. None of it touches a directory. */
public record PathService(PathStore store, PathQueries paths, StateFiles stateFiles, Supplier<Settings> settings) {
    private record Added(PathRow path, TaggedPath.Outcome outcome) {}

    /** For a tag that the path has, this request's end, or lack of one, replaces the earlier. */
    public TaggedPath add(TaggedPath.New request) {
        var names = new ArrayList<>(TagSyntax.parse(requireNonNullElse(request.tags(), List.of())));
        Optional<Duration> life = Optional.ofNullable(request.ttl()).map(Durations::parse);
        Path path = requireDirectory(request.path());
        if (requireNonNullElse(request.autoTag(), settings.get().get(SettingKey.AUTO_TAG))) {
            Optional.ofNullable(path.getFileName())
                    .flatMap(name -> TagSyntax.repair(name.toString()))
                    .ifPresent(names::add);
        }
        if (requireNonNullElse(request.gitTag(), settings.get().get(SettingKey.GIT_TAG))) {
            names.addAll(GitRemote.tagsOf(path));
        }
        Optional<DirectoryIdentity> birthmark = DirectoryIdentity.of(path);
        Added added = store.edit(request.dryRun(), edit -> {
            ExpiringTags tags =
                    ExpiringTags.of(names, life.map(edit.now()::plus).orElse(ExpiringTags.FOREVER));
            // The name that was given may be registered from before it became a link.
            PathRow known = edit.table()
                    .at(path)
                    .or(() -> edit.table().at(request.path()))
                    .orElse(null);
            if (known == null) {
                return new Added(
                        edit.add(new PathRow("", path, tags, edit.now(), Frecency.NEVER, birthmark)),
                        TaggedPath.Outcome.ADDED);
            }
            PathRow wanted = known.with(known.tags().then(tags)).at(path, birthmark);
            return new Added(
                    wanted.equals(known) ? known : edit.change(wanted),
                    wanted.tags().equals(known.tags()) ? TaggedPath.Outcome.UNCHANGED : TaggedPath.Outcome.CHANGED);
        });
        boolean hasNoIdYet = request.dryRun() && added.outcome() == TaggedPath.Outcome.ADDED;
        PathRow shown = hasNoIdYet ? added.path().known("") : added.path();
        return shown.asOf(store.now(), false).describe(Optional.of(true), store.now(), added.outcome());
    }

    /** A path that has none of the tags is left out of the answer. */
    public Removal remove(Removal.Request request) {
        List<String> tags = TagSyntax.parse(requireNonNullElse(request.tags(), List.of()));
        if (request.tags() != null && tags.isEmpty()) {
            throw ProblemException.badInput(
                    "bad_tag", "'tags' is empty", "Name a tag, or leave it out to remove the paths.");
        }
        return store.edit(edit -> {
            List<PathRow> paths = request.ids().stream()
                    .map(id -> PathQueries.byId(edit.table(), id))
                    .distinct()
                    .toList();
            return tags.isEmpty()
                    ? edit.remove(paths, request.hard())
                    : untag(edit, paths, (tag, end) -> tags.contains(tag));
        });
    }

    /** A path whose file system does not answer, or may not be read, is not gone. */
    public Removal prune(Removal.Prune request) {
        if (request.gone() == request.expired()) {
            throw ProblemException.badInput(
                    "bad_prune",
                    "a prune is of either the gone paths or the expired tags",
                    "Give one of --gone and --expired.");
        }
        if (request.expired()) {
            return store.edit(
                    request.dryRun(),
                    edit -> untag(
                            edit,
                            edit.table()
                                    .where(
                                            "id IN (SELECT path_id FROM path_tags WHERE expires_at <= ?)",
                                            edit.now().toEpochMilli()),
                            (tag, end) -> !end.isAfter(edit.now())));
        }
        List<TaggedPath> gone = paths.list(PathFilter.ALL, TaggedPath.Order.PATH, Page.ALL).stream()
                .filter(TaggedPath::gone)
                .toList();
        return store.edit(
                request.dryRun(),
                edit -> edit.remove(
                        gone.stream()
                                .flatMap(one -> edit.table().at(one.path()).stream())
                                .toList(),
                        request.hard() || request.dryRun()));
    }

    /** If the new name is in use, the two become one. */
    public Tag.Renamed rename(Tag.Rename request) {
        String from = TagSyntax.require(request.from());
        String to = TagSyntax.require(request.to());
        return store.edit(edit -> {
            List<PathRow> paths = having(edit, from);
            if (paths.isEmpty()) {
                List<String> known =
                        edit.table().tags(edit.now()).stream().map(Tag::name).toList();
                throw ProblemException.notFound(
                        "no_such_tag",
                        "no path has the tag '" + from + "'",
                        Spelling.close(from, known)
                                .map(near -> "Did you mean '" + near + "'?")
                                .orElse("`strayctl tags` lists them."));
            }
            boolean merged = !from.equals(to) && !having(edit, to).isEmpty();
            paths.forEach(one -> edit.change(one.with(one.tags().renamed(from, to))));
            store.dependents()
                    .forEach(dependent -> dependent.tagRenamed(edit.table().handle(), from, to));
            return new Tag.Renamed(from, to, paths.size(), merged);
        });
    }

    private static List<PathRow> having(PathTransaction edit, String tag) {
        return edit.table().where("id IN (SELECT path_id FROM path_tags WHERE tag = ?)", tag);
    }

    private static Removal untag(PathTransaction edit, List<PathRow> paths, BiPredicate<String, Instant> goes) {
        var removed = new ArrayList<Removal.Item>();
        for (PathRow one : paths) {
            ExpiringTags going = one.tags().where(goes);
            if (!going.equals(ExpiringTags.NONE)) {
                edit.change(one.with(one.tags().where(goes.negate())));
                removed.add(one.with(going).removed());
            }
        }
        return new Removal(null, removed);
    }

    private Path requireDirectory(Path given) {
        Path path = RealPaths.ofDirectory(given);
        stateFiles.requireOutside(path);
        if (path.toString().indexOf('\uFFFD') >= 0) {
            throw ProblemException.badInput(
                    "bad_path", given + " leads to a name that is not UTF-8", "Rename that directory.");
        }
        if (Files.isDirectory(path)) {
            return path;
        }
        String name = String.valueOf(given.getFileName());
        Optional<PathRow> meant = store.read(table -> table.withId(name));
        if (meant.isPresent()) {
            throw ProblemException.badInput(
                    "not_a_directory", name + " is the id of " + meant.get().path(), "To tag it, give that path.");
        }
        throw ProblemException.badInput(
                "not_a_directory",
                given + (Files.notExists(path) ? " does not exist" : " is not a directory"),
                store.read(table -> TrashTable.idOf(table.handle(), Optional.empty(), name))
                        .map(id -> "`strayctl trash restore " + id + "` brings back the path with that id.")
                        .orElse("Only a directory that exists can be registered."));
    }
}
