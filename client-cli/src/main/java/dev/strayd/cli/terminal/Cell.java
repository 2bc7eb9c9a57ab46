package dev.strayd.cli.terminal;

import java.util.List;

/** A styled piece of text: part of a line, or one cell of a table. */
public record Cell(String text, Style style, boolean alignRight) {
    public static Cell of(String text) {
        return Style.PLAIN.of(text);
    }

    public static Cell rightAligned(String text) {
        return new Cell(text, Style.PLAIN, true);
    }

    /** Returns a right-aligned number with commas between the thousands. */
    public static Cell count(long value) {
        return rightAligned(Formatting.number(value));
    }

    /** Returns a table row of a bold label and its text. */
    public static List<Cell> labelled(String label, String text) {
        return List.of(Style.HEADING.of(label), of(text));
    }
}
