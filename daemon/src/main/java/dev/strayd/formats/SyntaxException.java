package dev.strayd.formats;

import com.fasterxml.jackson.core.JsonProcessingException;
import org.jspecify.annotations.Nullable;

/** A text is not in its format. */
public final class SyntaxException extends Exception {
    private final int line;

    SyntaxException(int line, @Nullable String cause) {
        super(String.valueOf(cause));
        this.line = line;
    }

    /** Jackson's words, without the location that it repeats inside them. */
    public static String causeOf(JsonProcessingException fault) {
        return fault.getOriginalMessage().replaceFirst("(?s) \\((start marker|for \\w+ starting) at .*", "");
    }

    /** Counted from 1. */
    public int line() {
        return line;
    }
}
