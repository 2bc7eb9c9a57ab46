package dev.strayd.context;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.strayd.formats.JsonValues;
import java.nio.file.Path;
import java.util.List;

/** An agent's settings files, in which a later file overrides an earlier one. */
public record LayeredSettings(List<JsonNode> files) {
    public static LayeredSettings of(LoadTrace trace, List<Path> paths) {
        return new LayeredSettings(
                paths.stream().distinct().map(trace::settings).toList());
    }

    /** Returns the value at a JSON pointer from the last file that sets it. */
    public JsonNode get(String pointer) {
        return files.stream()
                .map(file -> file.at(pointer))
                .filter(value -> !value.isMissingNode() && !value.isNull())
                .reduce((weaker, stronger) -> stronger)
                .orElse(MissingNode.getInstance());
    }

    /** Returns a setting that is a list of strings or a single string, or the fallback if no file sets it. */
    public List<String> words(String pointer, List<String> fallback) {
        return get(pointer).isMissingNode() ? fallback : wordsOf(get(pointer));
    }

    /** Returns the strings of a list setting that the agent merges from all of its files. */
    public List<String> allWords(String pointer) {
        return files.stream()
                .flatMap(file -> wordsOf(file.at(pointer)).stream())
                .distinct()
                .toList();
    }

    private static List<String> wordsOf(JsonNode value) {
        return JsonValues.items(value).stream()
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .filter(word -> !word.isBlank())
                .toList();
    }
}
