package dev.strayd.context;

import static java.util.Objects.requireNonNull;

import dev.strayd.text.Markdown;
import dev.strayd.text.ParsedFrontMatter;
import dev.strayd.text.Span;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file's text, under its real path. */
public final class TextFile {
    private static final int NEAR = 500;

    private final Path path;
    private final String text;
    private final long bytes;
    private final boolean utf8;
    private final Map<Integer, Markdown> parsed = new HashMap<>();
    private @Nullable Markdown markdown;
    private int @Nullable [] lineStarts;

    /** @param bytes on the disk, which is more than the text for a file that is too large to read whole */
    public TextFile(Path path, String text, long bytes, boolean utf8) {
        this.path = path;
        this.text = text;
        this.bytes = bytes;
        this.utf8 = utf8;
    }

    public Path path() {
        return path;
    }

    public Path folder() {
        return requireNonNull(path.getParent());
    }

    public String text() {
        return text;
    }

    public long bytes() {
        return bytes;
    }

    public boolean isUtf8() {
        return utf8;
    }

    /** What follows the front matter. */
    public String body() {
        return ParsedFrontMatter.of(text).map(ParsedFrontMatter::body).orElse(text);
    }

    public Markdown markdown() {
        if (markdown == null) {
            markdown = markdownFrom(text.length() - body().length());
        }
        return markdown;
    }

    public Markdown markdownFrom(int start) {
        return parsed.computeIfAbsent(start, from -> Markdown.of(text, from));
    }

    /** Counted from 1. */
    public int lineAt(int position) {
        int found = Arrays.binarySearch(lineStarts(), position);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** Without its ending; empty past either end of the file. */
    public Span line(int number) {
        int[] starts = lineStarts();
        if (number < 1 || number > starts.length) {
            return new Span(0, 0);
        }
        int end = number == starts.length ? text.length() : starts[number] - 1;
        return new Span(starts[number - 1], end > starts[number - 1] && text.charAt(end - 1) == '\r' ? end - 1 : end);
    }

    /** The line that a position is on, or of a very long one what is near. */
    public String textAround(int position) {
        Span line = line(lineAt(position));
        return text.substring(
                Math.max(line.start(), Math.min(position, line.end()) - NEAR), Math.min(line.end(), position + NEAR));
    }

    private int[] lineStarts() {
        if (lineStarts == null) {
            lineStarts = IntStream.rangeClosed(0, text.length())
                    .filter(at -> at == 0 || text.charAt(at - 1) == '\n')
                    .toArray();
        }
        return lineStarts;
    }
}
