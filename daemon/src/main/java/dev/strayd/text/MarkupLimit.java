package dev.strayd.text;

import java.util.ArrayList;
import java.util.List;

/**
 * Finds the parts of a text that hold too much markup to parse. The parser takes a few microseconds and some hundred
 * bytes for each mark, so a few megabytes of brackets or of short lines would fill the heap. Plain words cost little.
 */
public final class MarkupLimit {
    private static final int MAX_MARKS_IN_LINE = 10_000;
    private static final int MAX_MARKS = 150_000;

    /** The {@code @} is no Markdown, but each one in parsed prose can become an import, which costs as much. */
    private static final String INLINE_MARKS = "[]!*_`<&\\@";

    private static final String BLOCK_MARKS = ">-+*.)";

    private MarkupLimit() {}

    /** Returns, in order, each line that has too many marks, and the rest of the text once all lines have too many. */
    public static List<Span> excessIn(String text, int from) {
        var excess = new ArrayList<Span>();
        int total = 0;
        for (int start = from; start < text.length(); ) {
            TextLine line = TextLine.at(text, start);
            int marks = marksIn(line.text());
            total += marks > MAX_MARKS_IN_LINE ? 1 : marks + 1;
            if (total > MAX_MARKS) {
                excess.add(new Span(start, text.length()));
                break;
            } else if (marks > MAX_MARKS_IN_LINE) {
                excess.add(new Span(start, start + line.text().length()));
            }
            start = line.end();
        }
        return excess;
    }

    /**
     * Counts the characters that can open a quote or a list item at the line's start, or an inline element anywhere.
     */
    private static int marksIn(String line) {
        int marks = 0;
        boolean atStart = true;
        for (int at = 0; at < line.length() && marks <= MAX_MARKS_IN_LINE; at++) {
            char character = line.charAt(at);
            if (Character.isLetter(character)) {
                atStart = false;
            } else if (INLINE_MARKS.indexOf(character) >= 0 || (atStart && BLOCK_MARKS.indexOf(character) >= 0)) {
                marks++;
            }
        }
        return marks;
    }
}
