package dev.strayd.drift;

import dev.strayd.disk.RealPaths;
import dev.strayd.formats.Formatting;
import dev.strayd.spec.Drift;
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
import java.util.stream.Stream;

/** Merges a hand edit of a mirror's target back into the mirror's source. */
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
        // Between two files in code pages the bytes pass unchanged, so only a Unicode source needs the edit decoded.
        text.filter(known -> known.encoding().isUnicode())
                .ifPresent(known -> Text.requireKnownEncoding(target, edited));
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

    /** Decodes a copy of the source. Legacy code pages look alike, so a copy in one is read in the source's. */
    private static Optional<String> read(byte[] bytes, Encoding ofSource) {
        boolean bothInCodePages = !ofSource.isUnicode()
                && Encoding.of(bytes).filter(own -> !own.isUnicode()).isPresent();
        return bothInCodePages ? Optional.of(ofSource.decode(bytes)) : Text.read(bytes);
    }

    private static byte[] mergeText(Path target, String base, Text source, String edited) {
        String ours = NoteMetadata.strip(source.content());
        // Drop any metadata from the edited target: it identifies the target, and must not become the source's.
        String theirs = NoteMetadata.strip(edited);
        // Formatting is no change on either side, so all three texts are brought into the source's form.
        String common = ours.equals(base) ? base : Formatting.inFormOf(target, ours, base);
        theirs = Formatting.withEndingsOf(ours, Formatting.inFormOf(target, common, theirs));
        Merge merge = ours.equals(common) ? new Merge.CleanMerge(theirs) : Merge.of(common, ours, theirs);
        if (!(merge instanceof Merge.CleanMerge clean)) {
            throw refusal("the edit of " + target + " and a change to its source overlap at line "
                    + ((Merge.MergeConflict) merge).line());
        }
        String restored = NoteMetadata.restore(source.content(), clean.text())
                .orElseThrow(
                        () -> refusal("the edit of " + target + " leaves no place for the source's tracking metadata"));
        String unencodable = " has characters that the source's encoding, "
                + source.encoding().charset() + ", lacks";
        return source.encoding().encode(restored).orElseThrow(() -> refusal("the edit of " + target + unencodable));
    }

    /** Refuses an {@code into} that is not the file's one source, for an output that has no choice of sources. */
    public static void requireInto(Drift.Adopt request, Path source) {
        if (request.into() != null && !RealPaths.of(request.into()).equals(RealPaths.of(source))) {
            throw badInto("the edit of " + request.path() + " can go only into " + source, "Leave out `--into`.");
        }
    }

    public static ProblemException badInto(String detail, String remedy) {
        return ProblemException.badInput("bad_into", detail, "Nothing was changed. " + remedy);
    }

    public static ProblemException refusal(String detail) {
        return ProblemException.conflict(
                "merge_conflict",
                detail,
                "Nothing was changed. See `strayctl drift diff`, edit the source by hand, then `strayctl drift overwrite`.");
    }
}
