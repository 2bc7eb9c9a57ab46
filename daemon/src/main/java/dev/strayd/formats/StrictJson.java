package dev.strayd.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** Parses a JSON object as an agent does that takes less than {@link ConfigFormat#json}. */
public enum StrictJson {
    PLAIN,
    WITH_COMMENTS;

    private static final JsonFactory STANDARD = new JsonFactory();
    private static final JsonFactory COMMENTED =
            JsonFactory.builder().enable(JsonReadFeature.ALLOW_JAVA_COMMENTS).build();

    /** Parses a text. A trailing comma is an error, and so is a text without a value. */
    public ObjectNode parse(String text) throws SyntaxException {
        ObjectNode value = ConfigFormat.json().parse(text);
        // The text is valid with both liberties, so each stricter pass can fail for one cause only.
        require(COMMENTED, text, "it has a trailing comma");
        if (this == PLAIN) {
            require(STANDARD, text, "it has a comment");
        }
        return value;
    }

    /** Returns the line of the value that these keys and list indexes lead to, or of the nearest one around it. */
    public static int lineOf(String text, List<String> place) throws SyntaxException {
        JsonSpan span = JsonSpan.of(text).orElse(null);
        if (span == null) {
            return 1;
        }
        for (String step : place) {
            int index =
                    span.value().isArray() && step.matches("\\d{1,9}") ? Integer.parseInt(step) : span.indexOf(step);
            if (index < 0 || index >= span.members().size()) {
                break;
            }
            span = span.members().get(index);
        }
        return 1
                + (int) text.chars()
                        .limit(span.head())
                        .filter(sign -> sign == '\n')
                        .count();
    }

    private static void require(JsonFactory syntax, String text, String fault) throws SyntaxException {
        try (JsonParser parser = syntax.createParser(text)) {
            if (parser.nextToken() == null) {
                throw new SyntaxException(1, "it holds no JSON object");
            }
            parser.skipChildren().nextToken();
        } catch (JsonProcessingException e) {
            throw new SyntaxException(
                    e.getLocation() == null ? 1 : e.getLocation().getLineNr(), fault);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
