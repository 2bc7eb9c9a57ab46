package dev.strayd.text;

import java.util.stream.Stream;

/** One line of a text, with its start offset and its line ending. */
record TextLine(int start, String text, String ending) {
    /** Streams the lines from an offset lazily, so that reading the top of a large file does not split all of it. */
    static Stream<TextLine> of(String content, int from) {
        return Stream.iterate(
                at(content, from), line -> line.start < content.length(), line -> at(content, line.end()));
    }

    static TextLine at(String content, int start) {
        int stop = start;
        while (stop < content.length() && content.charAt(stop) != '\n' && content.charAt(stop) != '\r') {
            stop++;
        }
        int end = content.startsWith("\r\n", stop) ? stop + 2 : Math.min(stop + 1, content.length());
        return new TextLine(start, content.substring(start, stop), content.substring(stop, end));
    }

    int end() {
        return start + text.length() + ending.length();
    }

    /** Returns the offset after the blank line at {@code position}, or {@code position} if that line is not blank. */
    static int skipBlank(String content, int position) {
        TextLine next = at(content, position);
        return next.text.isBlank() && !next.ending.isEmpty() ? next.end() : position;
    }
}
