package dev.strayd.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.spec.Diff;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;

/** Makes unified diffs of decoded text, so that a UTF-16 file is shown like any other. */
public final class Diffs {
    /** The size of the largest text that is compared by lines, which takes several times that size in memory. */
    public static final int MAX_BYTES = 4 << 20;

    private Diffs() {}

    public static Diff between(Path path, String oldLabel, byte[] before, String newLabel, byte[] after) {
        if (Arrays.equals(before, after)) {
            return new Diff(path, false, "");
        }
        boolean tooLarge = Math.max(before.length, after.length) > MAX_BYTES;
        Optional<String> oldText = tooLarge ? Optional.empty() : Text.read(before);
        Optional<String> newText = tooLarge ? Optional.empty() : Text.read(after);
        if (oldText.isEmpty() || newText.isEmpty()) {
            String why = tooLarge ? "Too large to compare by lines" : "Not text";
            return new Diff(path, true, why + ": " + before.length + " bytes became " + after.length + " bytes.\n");
        }
        if (oldText.get().equals(newText.get())) {
            return new Diff(path, false, "Only the encoding differs.\n");
        }
        String header = "--- " + oldLabel + "\n+++ " + newLabel + "\n";
        return new Diff(path, false, header + hunks(oldText.get(), newText.get()));
    }

    /** Counts the lines that differ, ignoring line endings. Gives MAX_VALUE if either side is binary or too large. */
    public static int changedLines(byte[] before, byte[] after) {
        List<RawText> texts = Stream.of(before, after)
                .filter(bytes -> bytes.length <= MAX_BYTES)
                .flatMap(bytes -> Text.read(bytes).stream())
                .map(text -> new RawText(text.getBytes(UTF_8)))
                .toList();
        return texts.size() < 2
                ? Integer.MAX_VALUE
                : new HistogramDiff()
                        .diff(RawTextComparator.WS_IGNORE_TRAILING, texts.get(0), texts.get(1)).stream()
                                .mapToInt(edit -> Math.max(edit.getLengthA(), edit.getLengthB()))
                                .sum();
    }

    private static String hunks(String before, String after) {
        var a = new RawText(before.getBytes(UTF_8));
        var b = new RawText(after.getBytes(UTF_8));
        var out = new ByteArrayOutputStream();
        try (var formatter = new DiffFormatter(out)) {
            formatter.format(new HistogramDiff().diff(RawTextComparator.DEFAULT, a, b), a, b);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString(UTF_8);
    }
}
