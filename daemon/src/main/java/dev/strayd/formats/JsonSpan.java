package dev.strayd.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A JSON value with its offsets in a text that may have comments.
 *
 * @param key the member's key, or "" for an item of a list
 * @param head the offset where the key begins, or where the value begins if there is no key
 */
record JsonSpan(String key, int head, int start, int end, JsonNode value, List<JsonSpan> members) {
    private static final JsonFactory LENIENT = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(64).build())
            .build();

    /** Parses a JSON object. The result is empty if the text has only white space and comments. */
    static Optional<JsonSpan> of(String text) throws SyntaxException {
        try (JsonParser parser = LENIENT.createParser(text.toCharArray())) {
            if (parser.nextToken() == null) {
                return Optional.empty();
            }
            JsonSpan top = read(parser, "", offset(parser));
            if (!top.value().isObject() || parser.nextToken() != null) {
                throw new SyntaxException(parser.currentLocation().getLineNr(), "the file must hold one JSON object");
            }
            return Optional.of(top);
        } catch (JsonProcessingException e) {
            int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
            throw SyntaxCauses.at(text, line, SyntaxException.causeOf(e));
        } catch (NumberFormatException e) {
            throw new SyntaxException(1, "a number is too large");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    JsonSpan at(List<String> place) {
        return place.isEmpty() ? this : members.get(indexOf(place.get(0))).at(place.subList(1, place.size()));
    }

    /** Returns the index of the member with this key, or -1. If the key is repeated, the last one counts. */
    int indexOf(String name) {
        return members.stream().map(JsonSpan::key).toList().lastIndexOf(name);
    }

    private static JsonSpan read(JsonParser parser, String key, int head) throws IOException {
        int start = offset(parser);
        var members = new ArrayList<JsonSpan>();
        JsonNode value = switch (parser.currentToken()) {
            case START_OBJECT -> {
                ObjectNode object = JsonValues.object();
                while (parser.nextToken() != JsonToken.END_OBJECT) {
                    String name = parser.currentName();
                    int nameStart = offset(parser);
                    parser.nextToken();
                    members.add(read(parser, name, nameStart));
                }
                members.forEach(member -> object.set(member.key(), member.value()));
                yield object;
            }
            case START_ARRAY -> {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    members.add(read(parser, "", offset(parser)));
                }
                yield JsonValues.list(members.stream().map(JsonSpan::value).toList());
            }
            case VALUE_NUMBER_INT -> JsonValues.of(parser.getBigIntegerValue());
            case VALUE_NUMBER_FLOAT -> JsonValues.decimal(parser.getDecimalValue());
            case VALUE_TRUE, VALUE_FALSE -> JsonValues.of(parser.getBooleanValue());
            case VALUE_NULL -> JsonValues.of(null);
            default -> JsonValues.of(parser.getText());
        };
        int end = value.isTextual()
                ? (int) parser.currentLocation().getCharOffset()
                : offset(parser) + parser.getTextLength();
        return new JsonSpan(key, head, start, end, value, members);
    }

    private static int offset(JsonParser parser) {
        return (int) parser.currentTokenLocation().getCharOffset();
    }
}
