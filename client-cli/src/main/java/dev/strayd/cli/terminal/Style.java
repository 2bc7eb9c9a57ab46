package dev.strayd.cli.terminal;

import dev.strayd.spec.Names;

/** The role of a piece of text, which a terminal shows as a colour or weight. */
public enum Style {
    PLAIN(""),
    HEADING("1"),
    QUIET("2"),
    BAD("31"),
    GOOD("32"),
    CAUTION("33"),
    TAG("36");

    private final String code;

    Style(String code) {
        this.code = code;
    }

    String paint(String text, boolean colour) {
        return colour && !code.isEmpty() ? "\u001b[" + code + "m" + text + "\u001b[0m" : text;
    }

    public Cell of(String text) {
        return new Cell(text, this, false);
    }

    public Cell of(Enum<?> constant) {
        return of(Names.of(constant));
    }
}
