package dev.strayd.formats;

import com.fasterxml.jackson.core.JsonProcessingException;
import org.jspecify.annotations.Nullable;

/** Thrown when a text is not valid JSON, TOML or YAML, or cannot be edited in place. */
public final class SyntaxException extends Exception {
    private final int line;

    SyntaxException(int line, @Nullable String cause) {
        super(String.valueOf(cause));
        this.line = line;
    }

    /** Returns Jackson's error message, without the location that Jackson repeats inside it. */
    public static String causeOf(JsonProcessingException fault) {
        return fault.getOriginalMessage().replaceFirst("(?s) \\((start marker|for \\w+ starting) at .*", "");
    }

    /** Returns the line of the error, counted from 1. */
    public int line() {
        return line;
    }
}
