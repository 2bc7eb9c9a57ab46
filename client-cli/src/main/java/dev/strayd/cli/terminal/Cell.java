package dev.strayd.cli.terminal;

/** A piece of a line, or of a table's row. */
public record Cell(String text, Tone tone, boolean alignRight) {
    public static Cell of(String text) {
        return Tone.PLAIN.of(text);
    }

    public static Cell number(String text) {
        return new Cell(text, Tone.PLAIN, true);
    }
}
