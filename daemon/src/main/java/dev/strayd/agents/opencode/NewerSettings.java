package dev.strayd.agents.opencode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;

/** Rewrites the forms of OpenCode 2's settings, which version 1 also reads, into the older ones. */
final class NewerSettings {
    private NewerSettings() {}

    static void lower(ObjectNode settings) {
        if (settings.path("model").isObject()) {
            settings.remove("model");
        }
        if (settings.get("skills") instanceof ArrayNode places) {
            ObjectNode skills = settings.putObject("skills");
            places.forEach(
                    place -> skills.withArrayProperty(place.asText().matches("(?i)https?://.*") ? "urls" : "paths")
                            .add(place));
        }
        if (!settings.has("agent") || settings.get("agent").isObject()) {
            for (Map.Entry<String, JsonNode> entry : settings.path("agents").properties()) {
                if (entry.getValue() instanceof ObjectNode agent) {
                    ObjectNode older = agent.deepCopy()
                            .retain("description", "mode")
                            .put("disable", agent.path("disabled").asBoolean());
                    settings.withObjectProperty("agent").putIfAbsent(entry.getKey(), older);
                }
            }
        }
        if (settings.get("mcp") instanceof ObjectNode servers) {
            lowerServers(servers);
        }
    }

    private static void lowerServers(ObjectNode servers) {
        if (isGroup(servers.path("timeout"))) {
            servers.remove("timeout");
        }
        if (isGroup(servers.path("servers"))) {
            servers.remove("servers")
                    .properties()
                    .forEach(server -> servers.putIfAbsent(server.getKey(), server.getValue()));
        }
        for (JsonNode entry : servers) {
            if (entry instanceof ObjectNode server && server.has("type")) {
                if (server.path("timeout").isObject()) {
                    server.remove("timeout");
                }
                if (server.has("disabled") && !server.has("enabled")) {
                    server.put("enabled", !server.get("disabled").asBoolean());
                }
            }
        }
    }

    /** Whether the value groups other settings, and is not a server that happens to have the group's name. */
    private static boolean isGroup(JsonNode value) {
        return value.isObject()
                && !value.path("type").isValueNode()
                && !value.path("enabled").isValueNode();
    }
}
