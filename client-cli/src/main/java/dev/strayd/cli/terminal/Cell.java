package dev.strayd.cli.terminal;

/** A piece of a line, or of a table's row. */
public record Cell(String text, Style style, boolean alignRight) {
    public static Cell of(String text) {
        return Style.PLAIN.of(text);
    }

    public static Cell number(String text) {
        return new Cell(text, Style.PLAIN, true);
    }
}
