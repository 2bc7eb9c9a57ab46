package dev.strayd.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.StreamSupport;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.merge.MergeAlgorithm;
import org.eclipse.jgit.merge.MergeChunk;
import org.eclipse.jgit.merge.MergeResult;

/** The result of a three-way merge by lines. As in Git, changes to the same or neighbouring lines conflict. */
public sealed interface Merge {
    record CleanMerge(String text) implements Merge {}

    /** A failed merge, with the line of {@code theirs} where the first conflict starts, counted from 1. */
    record MergeConflict(int line) implements Merge {}

    static Merge of(String base, String ours, String theirs) {
        // Merge the final newline separately, so that adding or dropping it is no change to the last line.
        String ending = Text.lineEnding(ours);
        boolean finalNewline =
                hasFinalNewline(ours) == hasFinalNewline(base) ? hasFinalNewline(theirs) : hasFinalNewline(ours);
        MergeResult<RawText> result = new MergeAlgorithm()
                .merge(RawTextComparator.DEFAULT, lines(base, ending), lines(ours, ending), lines(theirs, ending));
        var merged = new StringBuilder();
        for (MergeChunk chunk : withoutBaseChunks(result)) {
            if (chunk.getConflictState() == MergeChunk.ConflictState.NEXT_CONFLICTING_RANGE) {
                return new MergeConflict(chunk.getBegin() + 1);
            }
            RawText side = result.getSequences().get(chunk.getSequenceIndex());
            merged.append(side.getString(chunk.getBegin(), chunk.getEnd(), false));
        }
        String text = merged.toString();
        return new CleanMerge(finalNewline ? text : text.replaceFirst("\\r?\\n\\z", ""));
    }

    /** Merges with conflict markers for the user to resolve. Without a base, every difference is marked. */
    static String withConflictMarkers(Optional<String> base, String local, String remote) {
        String ending = Text.lineEnding(local);
        RawText ours = lines(local, ending);
        RawText theirs = lines(remote, ending);
        var text = new StringBuilder();
        BiConsumer<String, String> mark = (localLines, remoteLines) -> text.append(
                "<<<<<<< local" + ending + localLines + "=======" + ending + remoteLines + ">>>>>>> remote" + ending);
        if (base.isEmpty()) {
            int done = 0;
            for (Edit edit : new HistogramDiff().diff(RawTextComparator.DEFAULT, ours, theirs)) {
                text.append(ours.getString(done, edit.getBeginA(), false));
                mark.accept(
                        ours.getString(edit.getBeginA(), edit.getEndA(), false),
                        theirs.getString(edit.getBeginB(), edit.getEndB(), false));
                done = edit.getEndA();
            }
            return text + ours.getString(done, ours.size(), false);
        }
        MergeResult<RawText> result =
                new MergeAlgorithm().merge(RawTextComparator.DEFAULT, lines(base.get(), ending), ours, theirs);
        String first = "";
        for (MergeChunk chunk : withoutBaseChunks(result)) {
            String part = result.getSequences()
                    .get(chunk.getSequenceIndex())
                    .getString(chunk.getBegin(), chunk.getEnd(), false);
            switch (chunk.getConflictState()) {
                case NO_CONFLICT -> text.append(part);
                case FIRST_CONFLICTING_RANGE -> first = part;
                case NEXT_CONFLICTING_RANGE -> mark.accept(first, part);
                case BASE_CONFLICTING_RANGE -> {}
            }
        }
        return text.toString();
    }

    /** Leaves out the base's side of each conflict, for which JGit can give a range that lies outside the base. */
    private static List<MergeChunk> withoutBaseChunks(MergeResult<RawText> result) {
        return StreamSupport.stream(result.spliterator(), false)
                .filter(chunk -> chunk.getConflictState() != MergeChunk.ConflictState.BASE_CONFLICTING_RANGE)
                .toList();
    }

    private static boolean hasFinalNewline(String text) {
        return text.isEmpty() || text.endsWith("\n");
    }

    private static RawText lines(String text, String ending) {
        return new RawText(
                (hasFinalNewline(text) ? text : text + (ending.equals("\r\n") ? ending : "\n")).getBytes(UTF_8));
    }
}
