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

/** A file's text and real path, with its lines and its Markdown worked out when they are first needed. */
public final class TextFile {
    private static final int NEAR = 500;

    private final Path path;
    private final String text;
    private final long bytes;
    private final boolean utf8;
    private final Map<Integer, Markdown> parsed = new HashMap<>();
    private @Nullable Markdown markdown;
    private int @Nullable [] lineStarts;

    /** @param bytes the size on disk, which exceeds the text's if the file was too large to read whole */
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

    /** Returns the text after the front matter. */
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

    /** Returns the number, counted from 1, of the line that holds the character at this position. */
    public int lineAt(int position) {
        int found = Arrays.binarySearch(lineStarts(), position);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** Returns the span of a line without its line break, or an empty span if the file has no such line. */
    public Span line(int number) {
        int[] starts = lineStarts();
        if (number < 1 || number > starts.length) {
            return new Span(0, 0);
        }
        int end = number == starts.length ? text.length() : starts[number] - 1;
        return new Span(starts[number - 1], end > starts[number - 1] && text.charAt(end - 1) == '\r' ? end - 1 : end);
    }

    /** Returns the line that holds the position or, of a very long line, only the part near that position. */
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
