package dev.strayd.agents.firebase;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.engine.AgentDefinition;
import dev.strayd.formats.JsonValues;
import dev.strayd.rules.generate.McpFormat;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.generate.RulesOutput;
import java.util.List;
import java.util.Map;

/** Defines Firebase Studio, which can only start programs, and so reaches a remote server through a bridge. */
public final class FirebaseAgent implements McpFormat {
    private FirebaseAgent() {}

    public static AgentDefinition definition() {
        return AgentDefinition.of(Agent.of("firebase", "Firebase Studio", Location.file(".idx/airules.md"))
                .gets(RulesOutput.at(".idx/airules.md"), McpOutput.at(".idx/mcp.json", new FirebaseAgent())));
    }

    @Override
    public ObjectNode describe(String name, ObjectNode server) {
        server.remove("type");
        if (!server.has("url")) {
            return server;
        }
        ArrayNode arguments = JsonValues.strings(
                List.of("-y", "mcp-remote@latest", server.get("url").asText()));
        // Headers reach the bridge only as its arguments.
        for (Map.Entry<String, JsonNode> header : server.path("headers").properties()) {
            arguments
                    .add("--header")
                    .add(header.getKey() + ": " + header.getValue().asText());
        }
        ObjectNode bridge = JsonValues.object().put("command", "npx").set("args", arguments);
        return bridge.setAll(server.remove(List.of("url", "headers")));
    }
}
