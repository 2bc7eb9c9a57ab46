package dev.strayd.paths;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.strayd.api.TagSyntax;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.TimedPathProbe;
import dev.strayd.spec.PathStats;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Tag;
import dev.strayd.spec.TagPattern;
import dev.strayd.spec.TaggedPath;
import dev.strayd.store.Page;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What can be asked about the registered paths. */
public record PathQueries(PathStore store, TimedPathProbe probe) {
    private static final int CANDIDATES_SHOWN = 8;
    private static final Pattern ID = Pattern.compile("[0-9a-fA-F]{4,16}");

    public List<TaggedPath> list(PathFilter filter, TaggedPath.Order order, Page page) {
        return describe(find(filter, order, page));
    }

    /** Those that have all these tags, by path, without a look at the disk. */
    public List<Path> tagged(List<TagPattern> tags) {
        return find(PathFilter.tagged(tags), TaggedPath.Order.PATH, Page.ALL).stream()
                .map(PathRow::path)
                .toList();
    }

    /** With its expired tags. */
    public TaggedPath get(String id) {
        return describe(store.<PathRow>read(table -> byId(table, id)), null);
    }

    /**
     * What someone who typed {@code word} means: the directory that it names, or else an id if nothing of that name is
     * on the disk, or else, if {@code search} is set, the only path that holds it.
     */
    public TaggedPath lookUp(Optional<Path> path, String word, boolean search) {
        Optional<Path> real = path.map(this::canonical);
        Optional<PathRow> found = store.read(table -> path.flatMap(table::at).or(() -> real.flatMap(table::at)));
        if (found.isEmpty()
                && ID.matcher(word).matches()
                && path.filter(Files::exists).isEmpty()) {
            found = only(word, store.read(table -> withPrefix(table, word)));
        }
        if (found.isEmpty() && search && word.matches("[^/.~]+")) {
            found = only(
                    word, find(new PathFilter(List.of(), word, List.of(), false), TaggedPath.Order.PATH, Page.ALL));
        }
        return found.map(one -> get(one.shortId())).orElseThrow(() -> store.read(table -> unknown(table, real, word)));
    }

    /**
     * Where {@code strayctl cd} goes. One word that is a tag leads to the paths that have it, and any other words to
     * the best match but the directory that the user is in. {@code jump.awk} gives the same clear answers.
     */
    public TaggedPath.Jump jump(List<String> words, List<TagPattern> tags, Optional<Path> from) {
        if (words.size() == 1 && TagSyntax.faultOfPattern(words.get(0)).isEmpty()) {
            List<TaggedPath> tagged =
                    reachable(PathFilter.tagged(Stream.concat(tags.stream(), Stream.of(new TagPattern(words.get(0))))
                            .toList()));
            if (!tagged.isEmpty()) {
                return new TaggedPath.Jump(tagged.size() == 1, tagged);
            }
        }
        List<TaggedPath> found = reachable(new PathFilter(tags, "", words, false));
        if (found.size() < 2 || words.isEmpty()) {
            return new TaggedPath.Jump(found.size() == 1, found);
        }
        Optional<Path> here = from.map(this::canonical);
        List<TaggedPath> elsewhere = found.stream()
                .filter(one -> !here.equals(Optional.of(one.path())))
                .toList();
        return new TaggedPath.Jump(
                elsewhere.size() == 1
                        || elsewhere.get(0).score() > elsewhere.get(1).score(),
                elsewhere);
    }

    /**
     * Returns whether each path is a directory, in the same order. An answer is empty if the disk gave none in time.
     */
    public List<Optional<Boolean>> areDirectories(List<Path> paths) {
        return probe.directories(paths);
    }

    public List<Tag> tags() {
        return store.read(table -> table.tags(store.now()));
    }

    public boolean isEmpty() {
        return store.read(table -> !table.handle()
                .select("SELECT EXISTS (SELECT 1 FROM paths)")
                .mapTo(Boolean.class)
                .one());
    }

    public int count() {
        return store.read(PathTable::count);
    }

    /** By prefix, {@code a/x} and {@code a/y} are counted together. */
    public PathStats stats(int top, int recent, int used, boolean byPrefix) {
        List<Tag> tags = tags();
        List<Tag> largest = tags.stream()
                .collect(toMap(
                        tag -> byPrefix ? tag.name().replaceFirst("/.*", "/*") : tag.name(), Tag::count, Integer::sum))
                .entrySet()
                .stream()
                .map(group -> new Tag(group.getKey(), group.getValue()))
                .sorted(comparingInt(Tag::count).reversed().thenComparing(Tag::name))
                .limit(top)
                .toList();
        return new PathStats(
                count(),
                tags.size(),
                largest,
                list(PathFilter.ALL, TaggedPath.Order.CREATED, new Page(recent, 0)),
                list(PathFilter.ALL, TaggedPath.Order.FRECENCY, new Page(used, 0)).stream()
                        .filter(one -> one.rank() > 0)
                        .toList());
    }

    public List<PathRow> find(PathFilter filter, TaggedPath.Order order, Page page) {
        return store.read(table -> new PathSearch(table.handle(), filter, store.now()).run(order, page));
    }

    /** With links resolved as far as the path exists, and as it is given if its file system does not answer. */
    Path canonical(Path path) {
        return probe.ask(List.of(path), given -> Optional.of(RealPaths.ofDirectory(given)))
                .get(0)
                .orElse(path.normalize());
    }

    List<TaggedPath> describe(List<PathRow> found) {
        List<Optional<Boolean>> exist =
                probe.directories(found.stream().map(PathRow::path).toList());
        Instant now = store.now();
        return IntStream.range(0, found.size())
                .mapToObj(index -> found.get(index).describe(exist.get(index), now, null))
                .toList();
    }

    TaggedPath describe(PathRow one, TaggedPath.@Nullable Outcome outcome) {
        return one.describe(probe.directories(List.of(one.path())).get(0), store.now(), outcome);
    }

    /** By the start of an id, in either case. */
    static PathRow byId(PathTable table, String id) {
        if (!ID.matcher(id).matches()) {
            throw ProblemException.badInput(
                    "bad_id", "'" + id + "' is not the id of a path", "Give at least 4 of its hexadecimal digits.");
        }
        return only(id, withPrefix(table, id)).orElseThrow(() -> unknown(table, Optional.empty(), id));
    }

    static Optional<PathRow> only(String word, List<PathRow> found) {
        if (found.size() > 1) {
            String some = found.stream()
                    .limit(CANDIDATES_SHOWN)
                    .map(one ->
                            "  " + one.shortId() + "  " + one.path().toString().replace("\n", "\\n"))
                    .collect(joining("\n"));
            throw ProblemException.badInput(
                    "ambiguous",
                    "'" + word + "' matches " + found.size() + " paths",
                    "Give one of their ids:\n" + some);
        }
        return found.stream().findFirst();
    }

    static ProblemException unknown(PathTable table, Optional<Path> path, String word) {
        boolean asId = path.isEmpty() || ID.matcher(word).matches();
        String remedy = TrashTable.idOf(table.handle(), path, asId ? word : "")
                .map(id -> "It is in the trash: `strayctl trash restore " + id + "` brings it back.")
                .orElse("`strayctl list` shows the registered paths.");
        return ProblemException.notFound(
                "no_such_path",
                asId ? "no path is known as '" + word + "'" : path.orElseThrow() + " is not registered",
                remedy);
    }

    /** An id that is given whole is never the start of another. */
    private static List<PathRow> withPrefix(PathTable table, String id) {
        String prefix = id.toLowerCase(Locale.ROOT);
        return table.withId(prefix)
                .map(List::of)
                .orElseGet(() -> table.where("short_id >= ? AND short_id < ?", prefix, prefix + "~"));
    }

    private List<TaggedPath> reachable(PathFilter filter) {
        return list(filter, TaggedPath.Order.FRECENCY, Page.ALL).stream()
                .filter(one -> Boolean.TRUE.equals(one.exists()))
                .toList();
    }
}
