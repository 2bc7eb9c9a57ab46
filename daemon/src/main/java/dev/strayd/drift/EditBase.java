package dev.strayd.drift;

import static java.util.stream.Collectors.joining;

import dev.strayd.disk.FileContent;
import dev.strayd.formats.Formatting;
import dev.strayd.spec.Drift;
import dev.strayd.spec.ProblemException;
import dev.strayd.text.Diffs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the version of an output that an edit started from. An editor that stayed open through a sync saves an old
 * version, whose missing lines look just like deleted ones, so every line that depends on the choice is reported.
 */
public final class EditBase {
    private static final int LINES_IN_A_REFUSAL = 10;

    /** The sources that an edit changes, and the guess that they depend on, if any. */
    public record MergedEdit(List<SourceEdit> sources, Drift.@Nullable Guess guess) {}

    private final byte[] edited;
    private final byte[] last;
    private final Optional<byte[]> older;

    /** Takes what strayd last wrote to the output, followed by its earlier versions. */
    public EditBase(List<FileContent> newestFirst, byte[] edited) {
        this.edited = edited;
        this.last = newestFirst.isEmpty() ? new byte[0] : newestFirst.get(0).bytes();
        int fromLast = distance(last, edited);
        this.older = newestFirst.stream()
                .skip(1)
                .limit(fromLast == Integer.MAX_VALUE ? 0 : Long.MAX_VALUE)
                .map(version -> Map.entry(version.bytes(), distance(version.bytes(), edited)))
                .filter(version -> version.getValue() <= fromLast)
                .reduce((newer, earlier) -> earlier.getValue() < newer.getValue() ? earlier : newer)
                .map(Map.Entry::getKey);
    }

    /**
     * Merges the edit from the base that the user chose, or else from the one that fits better.
     *
     * @param mergeFrom gives the changes to the sources for one base, or throws if the edit cannot be merged from it
     */
    public MergedEdit merge(Drift.@Nullable Base chosen, Function<byte[], List<SourceEdit>> mergeFrom) {
        if (older.isEmpty() || chosen != null) {
            return new MergedEdit(mergeFrom.apply(chosen == Drift.Base.OLDER ? older.orElse(last) : last), null);
        }
        byte[] old = older.get();
        boolean olderFitsBetter = distance(old, edited) < distance(last, edited);
        Drift.Base base = olderFitsBetter ? Drift.Base.OLDER : Drift.Base.LAST;
        Optional<List<SourceEdit>> other = attempt(mergeFrom, olderFitsBetter ? last : old);
        List<SourceEdit> sources;
        try {
            sources = mergeFrom.apply(olderFitsBetter ? old : last);
        } catch (ProblemException e) {
            throw olderFitsBetter && other.isPresent() ? withChoice(e, compareBases(base, old)) : e;
        }
        Drift.Guess guess = other.map(alternative -> olderFitsBetter
                        ? compareResults(base, sources, alternative)
                        : compareResults(base, alternative, sources))
                .orElseGet(() -> compareBases(base, old));
        boolean matters =
                !guess.onlyWithOlder().isEmpty() || !guess.onlyWithLast().isEmpty();
        return new MergedEdit(sources, matters ? guess : null);
    }

    /** Counts the lines that an edit changes. A formatter's changes are left out, or they could decide the choice. */
    private static int distance(byte[] version, byte[] edited) {
        int changed = Diffs.changedLines(version, edited);
        return changed == Integer.MAX_VALUE
                ? changed
                : Math.min(
                        changed,
                        Diffs.changedLines(version, Formatting.inFormOf(Formatting.AS_MARKDOWN, version, edited)));
    }

    private static Optional<List<SourceEdit>> attempt(Function<byte[], List<SourceEdit>> mergeFrom, byte[] base) {
        try {
            return Optional.of(mergeFrom.apply(base));
        } catch (ProblemException e) {
            return Optional.empty();
        }
    }

    private static Drift.Guess compareResults(Drift.Base base, List<SourceEdit> fromOlder, List<SourceEdit> fromLast) {
        List<String> withOlder = linesAfter(fromOlder, fromLast);
        List<String> withLast = linesAfter(fromLast, fromOlder);
        return new Drift.Guess(base, LineEdits.added(withLast, withOlder), LineEdits.added(withOlder, withLast));
    }

    /** Returns the lines, after the changes that are made, of each source that either list changes. */
    private static List<String> linesAfter(List<SourceEdit> made, List<SourceEdit> notMade) {
        var texts = new TreeMap<Path, byte[]>();
        notMade.forEach(source -> texts.put(source.path(), source.bytesBefore()));
        made.forEach(source -> texts.put(source.path(), source.after().bytes()));
        return texts.values().stream()
                .flatMap(text -> LineEdits.linesOf(text).stream())
                .toList();
    }

    /** Finds the lines in doubt when only one base merges: those in which the edit sides with the older version. */
    private Drift.Guess compareBases(Drift.Base base, byte[] old) {
        List<String> olderLines = LineEdits.linesOf(old);
        List<String> lastLines = LineEdits.linesOf(last);
        List<String> editedLines = LineEdits.linesOf(edited);
        Set<String> removed = Set.copyOf(LineEdits.added(editedLines, lastLines));
        Set<String> added = Set.copyOf(LineEdits.added(lastLines, editedLines));
        return new Drift.Guess(
                base,
                LineEdits.added(olderLines, lastLines).stream()
                        .filter(removed::contains)
                        .toList(),
                LineEdits.added(lastLines, olderLines).stream()
                        .filter(added::contains)
                        .toList());
    }

    private static ProblemException withChoice(ProblemException failure, Drift.Guess guess) {
        String lines = Stream.concat(
                        guess.onlyWithOlder().stream().map(line -> "\n- " + line),
                        guess.onlyWithLast().stream().map(line -> "\n+ " + line))
                .limit(LINES_IN_A_REFUSAL)
                .collect(joining());
        return ProblemException.conflict(
                "merge_conflict",
                failure.problem().detail() + ", if the edit started from an older version, as it seems to have",
                "Nothing was changed. `--base last` takes the file as an edit of what strayd last wrote, with all that `strayctl drift diff` shows."
                        + lines);
    }
}
