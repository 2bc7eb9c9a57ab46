package dev.strayd.formats;

import com.fasterxml.jackson.core.JsonProcessingException;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;

/** Thrown when a text is not valid JSON, TOML or YAML, or cannot be edited in place. */
public final class SyntaxException extends Exception {
    private final int line;

    SyntaxException(int line, @Nullable String cause) {
        super(String.valueOf(cause));
        this.line = line;
    }

    /** Says what is wrong with a JSON text, without the parser's own terms. */
    public static String causeOf(JsonProcessingException fault) {
        return SyntaxCauses.ofJson(fault.getOriginalMessage());
    }

    /** Returns the error for a YAML text that the parser refused. An open quote is reported where it starts. */
    public static SyntaxException ofYaml(String text, YAMLException fault) {
        if (!(fault instanceof MarkedYAMLException marked)) {
            return new SyntaxException(1, SyntaxCauses.ofYaml(fault.getMessage()));
        }
        String message = marked.getContext() + ", " + marked.getProblem();
        Mark mark = message.matches("(?s).*(quoted scalar, found unexpected|simple key).*")
                ? marked.getContextMark()
                : marked.getProblemMark();
        return SyntaxCauses.at(text, mark == null ? 1 : mark.getLine() + 1, SyntaxCauses.ofYaml(message));
    }

    /** Returns the line of the error, counted from 1. */
    public int line() {
        return line;
    }
}
