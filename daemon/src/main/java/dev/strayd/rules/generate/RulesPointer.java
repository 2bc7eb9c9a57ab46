package dev.strayd.rules.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.ItemKind;
import dev.strayd.agent.OutputSpec;
import dev.strayd.formats.JsonValues;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An entry in an agent's settings file that makes the agent read its generated rules file. */
public interface RulesPointer extends OutputSpec {
    /** Adds the change to the agent's settings to the run's desired outputs. */
    void pointAt(Path rulesFile, Agent agent, GenerationRun run);

    @Override
    default ItemKind kind() {
        return ItemKind.INSTRUCTIONS;
    }

    /** Adds the missing items to the list under {@code key}. A single value that stands there becomes a list. */
    static void include(ObjectNode parent, String key, List<JsonNode> wanted) {
        var items = new ArrayList<>(JsonValues.items(parent.path(key)));
        List<JsonNode> missing =
                wanted.stream().distinct().filter(item -> !items.contains(item)).toList();
        if (!missing.isEmpty() || !parent.has(key)) {
            items.addAll(missing);
            parent.set(key, JsonValues.list(items));
        }
    }
}
