package dev.strayd.documents;

import org.jspecify.annotations.Nullable;

/** A text is not in its format. */
public final class SyntaxException extends Exception {
    private final int line;

    SyntaxException(int line, @Nullable String cause) {
        super(String.valueOf(cause));
        this.line = line;
    }

    /** Counted from 1. */
    public int line() {
        return line;
    }
}
