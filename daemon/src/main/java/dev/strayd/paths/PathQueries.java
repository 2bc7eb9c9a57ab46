package dev.strayd.paths;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.strayd.api.TagSyntax;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.TimedPathProbe;
import dev.strayd.spec.PathStats;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Tag;
import dev.strayd.spec.TagPattern;
import dev.strayd.spec.TaggedPath;
import dev.strayd.spec.TaggedPath.Order;
import dev.strayd.spec.TaggedPath.Outcome;
import dev.strayd.store.Page;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Answers questions about the registered paths and their tags, and changes nothing. */
public final class PathQueries {
    private static final int CANDIDATES_SHOWN = 8;
    private static final Pattern ID = Pattern.compile("[0-9a-fA-F]{4,16}");

    private final PathStore store;
    private final TimedPathProbe probe;

    public PathQueries(PathStore store, TimedPathProbe probe) {
        this.store = store;
        this.probe = probe;
    }

    public List<TaggedPath> list(PathFilter filter, Order order, Page page) {
        return describe(store.find(filter, order, page));
    }

    /** Returns the sorted paths that have all these tags, without checking that their directories exist. */
    public List<Path> tagged(List<TagPattern> tags) {
        return store.find(PathFilter.tagged(tags), Order.PATH, Page.ALL).stream()
                .map(PathRow::path)
                .toList();
    }

    /** Returns whether each path is a directory, in order. An answer is empty if the disk gave none in time. */
    public List<Optional<Boolean>> areDirectories(List<Path> paths) {
        return probe.directories(paths);
    }

    public boolean isEmpty() {
        return store.read(PathTable::isEmpty);
    }

    public int count() {
        return store.read(PathTable::count);
    }

    /** Returns the path whose id starts with {@code id}, including its expired tags. */
    TaggedPath get(String id) {
        return describe(store.<PathRow>read(table -> requireById(table, id)), null);
    }

    /**
     * Finds the path that a user means by {@code word}. Tries the directory that the word names; then an id, if nothing
     * of that name is on disk; then, if {@code search} is set, the only path that contains the word.
     */
    TaggedPath lookUp(Optional<Path> path, String word, boolean search) {
        Optional<Path> real = path.map(this::canonical);
        Optional<PathRow> found = store.read(table -> path.flatMap(table::at).or(() -> real.flatMap(table::at)));
        if (found.isEmpty()
                && ID.matcher(word).matches()
                && path.filter(Files::exists).isEmpty()) {
            found = atMostOne(word, store.read(table -> table.withIdPrefix(word)));
        }
        if (found.isEmpty() && search && word.matches("[^/.~]+")) {
            found = atMostOne(
                    word, store.find(new PathFilter(List.of(), word, List.of(), false), Order.PATH, Page.ALL));
        }
        PathRow row = found.orElseThrow(() -> store.read(table -> notRegistered(table, real, word)));
        return get(row.shortId());
    }

    /**
     * Decides where {@code strayctl cd} goes. A single word that is a tag selects the paths with that tag. Other words
     * select the best match other than {@code from}. {@code jump.awk} must agree whenever there is one clear answer.
     */
    TaggedPath.Jump jump(List<String> words, List<TagPattern> tags, Optional<Path> from) {
        if (words.size() == 1 && TagSyntax.faultOfPattern(words.get(0)).isEmpty()) {
            var allTags = new ArrayList<>(tags);
            allTags.add(new TagPattern(words.get(0)));
            List<TaggedPath> tagged = existing(PathFilter.tagged(allTags));
            if (!tagged.isEmpty()) {
                return new TaggedPath.Jump(tagged.size() == 1, tagged);
            }
        }
        List<TaggedPath> found = existing(new PathFilter(tags, "", words, false));
        if (found.size() < 2 || words.isEmpty()) {
            return new TaggedPath.Jump(found.size() == 1, found);
        }
        Path here = from.map(this::canonical).orElse(null);
        List<TaggedPath> others =
                found.stream().filter(match -> !match.path().equals(here)).toList();
        boolean clear =
                others.size() == 1 || others.get(0).score() > others.get(1).score();
        return new TaggedPath.Jump(clear, others);
    }

    List<Tag> tags() {
        return store.read(table -> table.tags(store.now()));
    }

    /** Computes the figures of {@code strayctl stats}. With {@code byPrefix}, tags a/x and a/y count together. */
    PathStats stats(int top, int recent, int used, boolean byPrefix) {
        List<Tag> tags = tags();
        var counts = new TreeMap<String, Integer>();
        for (Tag tag : tags) {
            counts.merge(byPrefix ? tag.name().replaceFirst("/.*", "/*") : tag.name(), tag.count(), Integer::sum);
        }
        List<Tag> largest = counts.entrySet().stream()
                .map(group -> new Tag(group.getKey(), group.getValue()))
                .sorted(comparingInt(Tag::count).reversed())
                .limit(top)
                .toList();
        List<TaggedPath> newest = list(PathFilter.ALL, Order.CREATED, new Page(recent, 0));
        List<TaggedPath> mostUsed = list(PathFilter.ALL, Order.FRECENCY, new Page(used, 0)).stream()
                .filter(path -> path.rank() > 0)
                .toList();
        return new PathStats(count(), tags.size(), largest, newest, mostUsed);
    }

    /** Resolves the links in a path as far as it exists. If its file system does not answer, only normalises it. */
    Path canonical(Path path) {
        Function<Path, Optional<Path>> resolve = given -> Optional.of(RealPaths.ofDirectory(given));
        return probe.ask(List.of(path), resolve).get(0).orElse(path.normalize());
    }

    List<TaggedPath> describe(List<PathRow> rows) {
        Iterator<Optional<Boolean>> exists =
                areDirectories(rows.stream().map(PathRow::path).toList()).iterator();
        Instant now = store.now();
        return rows.stream().map(row -> row.describe(exists.next(), now, null)).toList();
    }

    TaggedPath describe(PathRow row, @Nullable Outcome outcome) {
        return row.describe(areDirectories(List.of(row.path())).get(0), store.now(), outcome);
    }

    /** Returns the only path whose id starts with {@code id}, ignoring case, or throws a problem for the user. */
    static PathRow requireById(PathTable table, String id) {
        if (!ID.matcher(id).matches()) {
            throw ProblemException.badInput(
                    "bad_id", "'" + id + "' is not the id of a path", "Give at least 4 of its hexadecimal digits.");
        }
        return atMostOne(id, table.withIdPrefix(id)).orElseThrow(() -> notRegistered(table, Optional.empty(), id));
    }

    static Optional<PathRow> atMostOne(String word, List<PathRow> found) {
        if (found.size() > 1) {
            String candidates = found.stream()
                    .limit(CANDIDATES_SHOWN)
                    .map(row ->
                            "  " + row.shortId() + "  " + row.path().toString().replace("\n", "\\n"))
                    .collect(joining("\n"));
            String detail = "'" + word + "' matches " + found.size() + " paths";
            throw ProblemException.badInput("ambiguous", detail, "Give one of their ids:\n" + candidates);
        }
        return found.stream().findFirst();
    }

    static ProblemException notRegistered(PathTable table, Optional<Path> path, String word) {
        boolean asId = path.isEmpty() || ID.matcher(word).matches();
        String detail = asId ? "no path is known as '" + word + "'" : path.orElseThrow() + " is not registered";
        String remedy = table.idInTrash(path, asId ? word : "")
                .map(id -> "It is in the trash: `strayctl trash restore " + id + "` brings it back.")
                .orElse("`strayctl list` shows the registered paths.");
        return ProblemException.notFound("no_such_path", detail, remedy);
    }

    private List<TaggedPath> existing(PathFilter filter) {
        return list(filter, Order.FRECENCY, Page.ALL).stream()
                .filter(path -> Boolean.TRUE.equals(path.exists()))
                .toList();
    }
}
