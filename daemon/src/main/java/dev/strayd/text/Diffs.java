package dev.strayd.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.spec.Diff;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;

/** Unified diffs of decoded text, so that a UTF-16 file reads like any other. */
public final class Diffs {
    /** Comparing lines takes several times a text's size in memory. */
    public static final int MAX_BYTES = 4 << 20;

    private Diffs() {}

    public static Diff between(Path path, String oldLabel, byte[] before, String newLabel, byte[] after) {
        if (Arrays.equals(before, after)) {
            return new Diff(path, false, "");
        }
        boolean tooLarge = Math.max(before.length, after.length) > MAX_BYTES;
        Optional<Text> oldText = tooLarge ? Optional.empty() : Text.decode(before);
        Optional<Text> newText = tooLarge ? Optional.empty() : Text.decode(after);
        if (oldText.isEmpty() || newText.isEmpty()) {
            String why = tooLarge ? "Too large to compare by lines" : "Not text";
            return new Diff(path, true, why + ": " + before.length + " bytes became " + after.length + " bytes.\n");
        }
        if (oldText.get().content().equals(newText.get().content())) {
            return new Diff(path, false, "Only the encoding differs.\n");
        }
        String header = "--- " + oldLabel + "\n+++ " + newLabel + "\n";
        return new Diff(path, false, header + hunks(oldText.get(), newText.get()));
    }

    private static String hunks(Text before, Text after) {
        var a = new RawText(before.content().getBytes(UTF_8));
        var b = new RawText(after.content().getBytes(UTF_8));
        var out = new ByteArrayOutputStream();
        try (var formatter = new DiffFormatter(out)) {
            formatter.format(new HistogramDiff().diff(RawTextComparator.DEFAULT, a, b), a, b);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString(UTF_8);
    }
}
