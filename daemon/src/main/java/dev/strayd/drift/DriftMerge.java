package dev.strayd.drift;

import dev.strayd.spec.ProblemException;
import dev.strayd.text.Diffs;
import dev.strayd.text.Encoding;
import dev.strayd.text.Merge;
import dev.strayd.text.NoteMetadata;
import dev.strayd.text.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Works out the source that results from carrying a target's edit back into it. */
public final class DriftMerge {
    private DriftMerge() {}

    /**
     * Returns the new source, with the metadata, encoding and line endings that it had.
     *
     * @param base what strayd last wrote to the target
     */
    public static byte[] merge(Path target, byte[] base, byte[] source, byte[] edited) {
        boolean sourceUnchanged = Arrays.equals(NoteMetadata.strip(source), base);
        boolean small = Stream.of(base, source, edited).allMatch(bytes -> bytes.length <= Diffs.MAX_BYTES);
        Optional<Text> text = small ? Text.decode(source) : Optional.empty();
        List<String> others = text.stream()
                .flatMap(known -> Stream.of(base, edited).flatMap(bytes -> read(bytes, known.encoding()).stream()))
                .toList();
        if (others.size() == 2) {
            return mergeText(target, others.get(0), text.orElseThrow(), others.get(1));
        }
        if (sourceUnchanged && source.length == base.length) {
            return edited;
        }
        throw refusal(
                "the files are too large or not text, so the edit of " + target + " cannot be merged into its source");
    }

    /** A code page cannot be told from another, so a copy that is in one is taken to be in its source's. */
    private static Optional<String> read(byte[] bytes, Encoding ofSource) {
        boolean bothInCodePages = !ofSource.isUnicode()
                && Encoding.of(bytes).filter(own -> !own.isUnicode()).isPresent();
        return bothInCodePages ? Optional.of(ofSource.decode(bytes)) : Text.read(bytes);
    }

    private static byte[] mergeText(Path target, String base, Text source, String edited) {
        String ours = NoteMetadata.strip(source.content());
        // Metadata that was added to the target names the target, and must not become the source's.
        String theirs = withEndingsOf(ours, NoteMetadata.strip(edited));
        Merge merge = ours.equals(base) ? new Merge.Clean(theirs) : Merge.of(withEndingsOf(ours, base), ours, theirs);
        if (!(merge instanceof Merge.Clean clean)) {
            throw refusal("the edit of " + target + " and a change to its source overlap at line "
                    + ((Merge.Conflict) merge).line());
        }
        String restored = NoteMetadata.restore(source.content(), clean.text())
                .orElseThrow(
                        () -> refusal("the edit of " + target + " leaves no place for the source's tracking metadata"));
        return source.encoding()
                .encode(restored)
                .orElseThrow(() -> refusal("the edit of " + target + " has characters that the source's encoding, "
                        + source.encoding().charset() + ", lacks"));
    }

    /** An editor that converts every line ending has not edited every line. A model with mixed endings changes none. */
    private static String withEndingsOf(String model, String text) {
        List<String> endings = Pattern.compile("\r\n|\n")
                .matcher(model)
                .results()
                .map(found -> found.group())
                .distinct()
                .toList();
        return endings.size() == 1 ? text.replaceAll("\r?\n", endings.get(0)) : text;
    }

    public static ProblemException refusal(String detail) {
        return ProblemException.conflict(
                "merge_conflict",
                detail,
                "Nothing was changed. See `strayctl drift diff`, edit the source by hand, then `strayctl drift overwrite`.");
    }
}
