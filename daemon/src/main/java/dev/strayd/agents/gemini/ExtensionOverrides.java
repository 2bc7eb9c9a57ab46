package dev.strayd.agents.gemini;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.formats.JsonValues;
import java.nio.file.Path;

/** Reads the rules that switch an extension on or off by directory, in Gemini CLI and the agents that derive from it. */
public final class ExtensionOverrides {
    private ExtensionOverrides() {}

    /** The last rule that covers the directory decides. A rule is {@code /path/}, with {@code !} for off and {@code *} for all below. */
    public static boolean enable(JsonNode overrides, Path directory) {
        String here = directory + "/";
        return JsonValues.items(overrides).stream()
                .map(JsonNode::asText)
                .filter(rule -> {
                    String place = rule.replaceFirst("^!", "");
                    return place.endsWith("*")
                            ? here.startsWith(place.substring(0, place.length() - 1))
                            : here.equals(place);
                })
                .map(rule -> !rule.startsWith("!"))
                .reduce(true, (earlier, later) -> later);
    }
}
