package dev.strayd.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.merge.MergeAlgorithm;
import org.eclipse.jgit.merge.MergeChunk;
import org.eclipse.jgit.merge.MergeResult;

/** The result of a three-way merge by lines. As in Git, changes to the same or neighbouring lines conflict. */
public sealed interface Merge {
    record Clean(String text) implements Merge {}

    /** Where the first conflict starts in {@code theirs}, counted from 1. */
    record Conflict(int line) implements Merge {}

    static Merge of(String base, String ours, String theirs) {
        // An editor that adds or drops the final newline has not changed the last line.
        String ending = Text.lineEnding(ours);
        boolean finalNewline = isEnded(ours) == isEnded(base) ? isEnded(theirs) : isEnded(ours);
        MergeResult<RawText> result = new MergeAlgorithm()
                .merge(RawTextComparator.DEFAULT, lines(base, ending), lines(ours, ending), lines(theirs, ending));
        var merged = new StringBuilder();
        for (MergeChunk chunk : result) {
            if (chunk.getConflictState() == MergeChunk.ConflictState.NEXT_CONFLICTING_RANGE) {
                return new Conflict(chunk.getBegin() + 1);
            }
            RawText side = result.getSequences().get(chunk.getSequenceIndex());
            merged.append(side.getString(chunk.getBegin(), chunk.getEnd(), false));
        }
        String text = merged.toString();
        return new Clean(finalNewline ? text : text.replaceFirst("\\r?\\n\\z", ""));
    }

    private static boolean isEnded(String text) {
        return text.isEmpty() || text.endsWith("\n");
    }

    private static RawText lines(String text, String ending) {
        return new RawText((isEnded(text) ? text : text + (ending.equals("\r\n") ? ending : "\n")).getBytes(UTF_8));
    }
}
