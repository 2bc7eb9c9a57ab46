package dev.strayd.formats;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Says in strayd's words what a parser refused. A parser's own message speaks of its tokens, classes and options, so
 * it only chooses the sentence, and one that is not recognised gives a general one.
 */
final class SyntaxCauses {
    private static final String TOO_DEEP = "it is nested too deeply";
    private static final String OPEN_QUOTE = "a quote is not closed";
    private static final String OPEN_BRACKET = "a bracket or brace is not closed, or a comma is missing";
    private static final String BAD_ESCAPE = "a backslash in double quotes must be written twice";
    private static final String CONTROL = "it holds a control character";
    private static final Pattern CURLY_QUOTE = Pattern.compile("(?:^|[\\s=:,\\[{])[“”„‘’]");

    /** One sentence, and the parser's messages that it stands for. */
    private record Wording(Pattern messages, String cause) {
        Wording(String messages, String cause) {
            this(Pattern.compile(messages), cause);
        }
    }

    private static final List<Wording> YAML = List.of(
            new Wording("\\(TAB\\)", "a tab is used to indent, where only spaces may be"),
            new Wording("Nesting Depth", TOO_DEEP),
            new Wording("Number of aliases", "it has too many aliases"),
            new Wording("alias", "a value that starts with * must be in quotes"),
            new Wording("escape", BAD_ESCAPE),
            new Wording("quoted scalar", OPEN_QUOTE),
            new Wording("flow (sequence|mapping|node)", OPEN_BRACKET),
            new Wording("mapping values", "a line is indented wrongly, or a value that holds ': ' is not in quotes"),
            new Wording("simple key", "a line lacks the ': ' after its key"),
            new Wording(
                    "cannot start any token|anchor|\\b[Tt]ag\\b|block scalar|directive",
                    "a value that starts with a sign such as @, ! or & must be in quotes"),
            new Wording("single document", "a line of --- starts a second document"),
            new Wording("special characters", CONTROL),
            new Wording(
                    "block|not allowed here",
                    "a line is indented wrongly, or text follows a closing quote or bracket"));

    private static final List<Wording> TOML = List.of(
            new Wording("previously defined|already|redefin", "a key or table is defined twice"),
            new Wording("escape", BAD_ESCAPE),
            new Wording("(?i)nest|too deep", TOO_DEEP),
            new Wording("end of (line|input), expected (\"|')", OPEN_QUOTE),
            new Wording("expected (\\. or )?=|expected a key", "a line must have the form key = value"),
            new Wording("is unclosed", OPEN_BRACKET),
            new Wording("expected .*a value", "a value is missing, or is text without quotes"),
            new Wording("expected .*[\\]}]", OPEN_BRACKET),
            new Wording("expected a newline", "something follows the value on its line"),
            new Wording("(?i)too large|invalid|leading zero", "a number or date is not valid"));

    private static final List<Wording> JSON = List.of(
            new Wording("nesting depth", TOO_DEEP),
            new Wording("exceeds the maximum", "a value is too long"),
            new Wording("Duplicate field", "a key is given twice"),
            new Wording("closing quote|code 1[03]\\)\\): has to be escaped", OPEN_QUOTE),
            new Wording("end-of-input", "it ends before every bracket and brace is closed"),
            new Wording("escape sequence|character escape", BAD_ESCAPE),
            new Wording("CTRL-CHAR.*escaped|Illegal character", CONTROL),
            new Wording("UTF-8", "it is not UTF-8"),
            new Wording("close marker|expecting comma", OPEN_BRACKET),
            new Wording("double-quote to start", "a key in double quotes is missing"),
            new Wording("expecting a colon", "a key lacks its colon"),
            new Wording("Trailing token", "something follows the closing brace"),
            new Wording("numeric value|Non-standard token", "a number is not valid"),
            new Wording(
                    "Unrecognized token|expected a (valid )?value",
                    "a value is missing, or is text without double quotes"));

    private SyntaxCauses() {}

    static String ofYaml(@Nullable String message) {
        return choose(YAML, message, "YAML");
    }

    static String ofToml(@Nullable String message) {
        return choose(TOML, message, "TOML");
    }

    static String ofJson(@Nullable String message) {
        return choose(JSON, message, "JSON");
    }

    /** Returns the error for a line of a text, and names any character there that only looks like the right one. */
    static SyntaxException at(String text, int line, String cause) {
        int number = Math.max(1, line);
        String written = text.lines().skip(number - 1L).findFirst().orElse("");
        String hint = "";
        if (CURLY_QUOTE.matcher(written).find()) {
            hint = "; curly quotes do not count as quotes";
        } else if (written.contains("\u00A0")) {
            hint = "; a no-break space does not count as a space";
        } else if (text.contains("\r") && !text.contains("\n")) {
            hint = "; a carriage return alone may not end a line";
        }
        return new SyntaxException(number, cause + hint);
    }

    private static String choose(List<Wording> wordings, @Nullable String message, String format) {
        return wordings.stream()
                .filter(wording ->
                        wording.messages().matcher(String.valueOf(message)).find())
                .map(Wording::cause)
                .findFirst()
                .orElse("something here cannot be read as " + format);
    }
}
