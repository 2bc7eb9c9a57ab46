package dev.strayd.agents.opencode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.formats.JsonValues;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** All the settings that the agent has accepted, the weakest first. */
record MergedSettings(List<SettingsLayer> layers) {
    /** Returns the object under a key, with its members merged at every depth. */
    ObjectNode table(String key) {
        ObjectNode merged = JsonValues.object();
        layers.forEach(layer -> merge(merged, layer.keys().path(key)));
        return merged;
    }

    /** Returns the layer whose value counts, for a setting that is replaced and not merged. */
    Optional<SettingsLayer> lastWith(String pointer) {
        return layers.stream()
                .filter(layer -> !layer.keys().at(pointer).isMissingNode())
                .reduce((weaker, stronger) -> stronger);
    }

    /** Copies members into an object. One that is there already keeps its position, which matters to permissions. */
    static void merge(ObjectNode into, JsonNode stronger) {
        for (Map.Entry<String, JsonNode> member : stronger.properties()) {
            if (into.get(member.getKey()) instanceof ObjectNode inner
                    && member.getValue().isObject()) {
                merge(inner, member.getValue());
            } else {
                into.set(member.getKey(), member.getValue().deepCopy());
            }
        }
    }
}
