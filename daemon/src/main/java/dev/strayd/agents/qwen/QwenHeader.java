package dev.strayd.agents.qwen;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of a rule, skill, subagent or command, as Qwen Code reads it. One that is not valid YAML is read line by
 * line instead, so no header is ever refused for its syntax.
 *
 * @param bodyStart the position at which the text after the header begins, which is 0 if there is no header
 */
record QwenHeader(JsonNode keys, int bodyStart) {
    /** Unlike most agents, Qwen Code allows no space after a fence. */
    private static final Pattern FENCED = Pattern.compile("(?s)---\\r?\\n(.*?)\\r?\\n---(?:\\r?\\n|\\z)");

    static QwenHeader of(String text) {
        Matcher header = FENCED.matcher(text);
        if (!header.lookingAt()) {
            return new QwenHeader(JsonValues.object(), 0);
        }
        try {
            return new QwenHeader(ConfigFormat.yaml().parse(header.group(1)), header.end());
        } catch (SyntaxException e) {
            return new QwenHeader(byLines(header.group(1)), header.end());
        }
    }

    /** Returns a key's value as text, which is empty if the key is missing. A list is joined, as in JavaScript. */
    String text(String key) {
        return JsonValues.items(keys.path(key)).stream()
                .map(value -> value.isObject() ? "[object Object]" : value.asText(""))
                .collect(joining(","));
    }

    /** Whether a key has a value, and that is not of the type that it must have. */
    boolean isMistyped(String key, Predicate<JsonNode> type) {
        return keys.hasNonNull(key) && !type.test(keys.get(key));
    }

    List<String> paths() {
        JsonNode paths = keys.path("paths");
        return !paths.isArray() && !paths.isTextual()
                ? List.of()
                : JsonValues.items(paths).stream()
                        .map(glob -> glob.asText(""))
                        .filter(glob -> !glob.isEmpty())
                        .toList();
    }

    private static JsonNode byLines(String yaml) {
        ObjectNode keys = JsonValues.object();
        String open = "";
        for (String line :
                yaml.lines().filter(one -> !one.strip().startsWith("#")).toList()) {
            int colon = line.indexOf(':');
            if (line.startsWith("  - ")) {
                (keys.get(open) instanceof ArrayNode list ? list : keys.putArray(open))
                        .add(valueOf(line.substring("  - ".length())));
            } else if (colon >= 0 && (open.isEmpty() || !line.startsWith("  "))) {
                String key = line.substring(0, colon).strip();
                String value = line.substring(colon + 1);
                open = value.isBlank() ? key : "";
                if (open.isEmpty()) {
                    keys.set(key, valueOf(value));
                }
            }
        }
        return keys;
    }

    /** Only double quotes are taken off, and a list in brackets stays one string. */
    private static JsonNode valueOf(String written) {
        String value = written.strip();
        return value.matches("true|false")
                ? BooleanNode.valueOf(value.equals("true"))
                : TextNode.valueOf(value.replaceFirst("^\"(.*)\"$", "$1"));
    }
}
