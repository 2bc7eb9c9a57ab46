package dev.strayd.paths;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.api.TagSyntax;
import dev.strayd.config.SettingKey;
import dev.strayd.config.Settings;
import dev.strayd.disk.DirectoryIdentity;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.git.GitQueries;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Removal;
import dev.strayd.spec.Spelling;
import dev.strayd.spec.Tag;
import dev.strayd.spec.TaggedPath;
import dev.strayd.spec.TaggedPath.Outcome;
import dev.strayd.store.Page;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Adds and removes registered paths and their tags. It changes only records, never a directory. */
public final class PathService {
    private final PathStore store;
    private final PathQueries paths;
    private final StateFiles stateFiles;
    private final GitQueries git;
    private final Supplier<Settings> settings;

    public PathService(
            PathStore store, PathQueries paths, StateFiles stateFiles, Supplier<Settings> settings, GitQueries git) {
        this.git = git;
        this.store = store;
        this.paths = paths;
        this.stateFiles = stateFiles;
        this.settings = settings;
    }

    /** Registers or tags a directory. A tag that the path has already gets this request's expiry, or none. */
    TaggedPath add(TaggedPath.New request) {
        var names = new ArrayList<>(TagSyntax.parse(requireNonNullElse(request.tags(), List.of())));
        Optional<Duration> ttl = Optional.ofNullable(request.ttl()).map(Durations::parse);
        Path path = requireDirectory(request.path());
        if (requireNonNullElse(request.autoTag(), settings.get().get(SettingKey.AUTO_TAG))) {
            Optional.ofNullable(path.getFileName())
                    .flatMap(name -> TagSyntax.repair(name.toString()))
                    .ifPresent(names::add);
        }
        if (requireNonNullElse(request.gitTag(), settings.get().get(SettingKey.GIT_TAG))) {
            names.addAll(GitOriginTags.of(path, git));
        }
        Optional<DirectoryIdentity> identity = DirectoryIdentity.of(path);
        return store.edit(request.dryRun(), edit -> {
            Instant now = edit.now();
            ExpiringTags tags = ExpiringTags.of(names, ttl.map(now::plus).orElse(ExpiringTags.FOREVER));
            // The path as given may have been registered before it became a link, so look under both names.
            PathRow known = edit.at(path).or(() -> edit.at(request.path())).orElse(null);
            if (known == null) {
                PathRow added = edit.add(new PathRow("", path, tags, now, Frecency.NEVER, identity));
                return (request.dryRun() ? added.withId("") : added).describe(Optional.of(true), now, Outcome.ADDED);
            }
            PathRow wanted = known.withTags(known.tags().overriddenBy(tags)).movedTo(path, identity);
            if (!wanted.equals(known)) {
                edit.update(wanted);
            }
            Outcome outcome = wanted.tags().equals(known.tags()) ? Outcome.UNCHANGED : Outcome.CHANGED;
            return wanted.withoutExpiredTags(now).describe(Optional.of(true), now, outcome);
        });
    }

    /** Removes paths, or only the given tags from them. A path with none of those tags is left out of the result. */
    Removal remove(Removal.Request request) {
        List<String> tags = TagSyntax.parse(requireNonNullElse(request.tags(), List.of()));
        if (request.tags() != null && tags.isEmpty()) {
            throw ProblemException.badInput(
                    "bad_tag", "'tags' is empty", "Name a tag, or leave it out to remove the paths.");
        }
        List<PathRow> rows = store.read(table -> request.ids().stream()
                .map(id -> PathQueries.requireById(table, id))
                .distinct()
                .toList());
        return tags.isEmpty()
                ? removeAll(rows.stream().map(PathRow::path).toList(), request.hard(), false)
                : untag(rows, (tag, expiry) -> tags.contains(tag), false);
    }

    /** Removes the expired tags, or the paths that are gone. An unreadable or hung directory does not count as gone. */
    Removal prune(Removal.Prune request) {
        if (request.gone() == request.expired()) {
            String detail = "a prune is of either the gone paths or the expired tags";
            throw ProblemException.badInput("bad_prune", detail, "Give one of --gone and --expired.");
        }
        if (request.expired()) {
            Instant now = store.now();
            List<PathRow> rows = store.read(table -> table.withTagExpiring(Instant.ofEpochMilli(Long.MIN_VALUE), now));
            return untag(rows, (tag, expiry) -> !expiry.isAfter(now), request.dryRun());
        }
        List<TaggedPath> all = paths.list(PathFilter.ALL, TaggedPath.Order.PATH, Page.ALL);
        List<Path> gone =
                all.stream().filter(TaggedPath::gone).map(TaggedPath::path).toList();
        return removeAll(gone, request.hard() || request.dryRun(), request.dryRun());
    }

    /** Renames a tag on every path. If the new name is in use already, the two tags are merged. */
    Tag.Renamed renameTag(Tag.Rename request) {
        String from = TagSyntax.require(request.from());
        String to = TagSyntax.require(request.to());
        List<PathRow> rows = store.read(table -> table.withTag(from));
        if (rows.isEmpty()) {
            List<String> known = paths.tags().stream().map(Tag::name).toList();
            String remedy = Spelling.close(from, known)
                    .map(near -> "Did you mean '" + near + "'?")
                    .orElse("`strayctl tags` lists them.");
            throw ProblemException.notFound("no_such_tag", "no path has the tag '" + from + "'", remedy);
        }
        boolean merged =
                !from.equals(to) && !store.read(table -> table.withTag(to)).isEmpty();
        List<PathRow> first = rows.subList(0, Math.min(rows.size(), BulkEditor.STEPS_PER_TRANSACTION));
        List<PathRow> rest = rows.subList(first.size(), rows.size());
        // The paths that do not fit in one transaction have both names meanwhile, so that a tag mirror loses none.
        if (!rest.isEmpty()) {
            store.requireRenamable(from, to);
            store.editEach(false, rest, retagging(tags -> tags.union(tags.renamed(from, to))));
        }
        BiConsumer<PathTransaction, PathRow> rename = retagging(tags -> tags.renamed(from, to));
        store.edit(edit -> {
            first.forEach(row -> rename.accept(edit, row));
            store.notifyTagRenamed(edit, from, to);
            return true;
        });
        store.editEach(false, rest, rename);
        return new Tag.Renamed(from, to, rows.size(), merged);
    }

    private static BiConsumer<PathTransaction, PathRow> retagging(UnaryOperator<ExpiringTags> change) {
        return (edit, row) ->
                edit.reread(row).ifPresent(stored -> edit.update(stored.withTags(change.apply(stored.tags()))));
    }

    private Removal removeAll(List<Path> directories, boolean hard, boolean dryRun) {
        var remover = new PathRemover(hard);
        store.editEach(dryRun, directories, (edit, path) -> edit.at(path).ifPresent(row -> remover.remove(edit, row)));
        return remover.result();
    }

    private Removal untag(List<PathRow> rows, BiPredicate<String, Instant> isRemoved, boolean dryRun) {
        var removed = new ArrayList<Removal.Item>();
        store.editEach(
                dryRun,
                rows,
                (edit, listed) -> edit.reread(listed).ifPresent(row -> {
                    List<String> tags = row.tags().filter(isRemoved).names();
                    if (!tags.isEmpty()) {
                        edit.update(row.withTags(row.tags().filter(isRemoved.negate())));
                        removed.add(new Removal.Item(row.shortId(), row.path(), tags));
                    }
                }));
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
        String detail = given + (Files.notExists(path) ? " does not exist" : " is not a directory");
        String remedy = store.read(table -> table.idInTrash(Optional.empty(), name))
                .map(id -> "`strayctl trash restore " + id + "` brings back the path with that id.")
                .orElse("Only a directory that exists can be registered.");
        throw ProblemException.badInput("not_a_directory", detail, remedy);
    }
}
