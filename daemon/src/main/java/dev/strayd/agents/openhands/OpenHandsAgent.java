package dev.strayd.agents.openhands;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.engine.AgentDefinition;
import dev.strayd.formats.JsonValues;
import dev.strayd.rules.generate.McpFormat;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.generate.ServerUpdate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Defines Open Hands, which keeps its MCP servers in one list for each transport. */
public final class OpenHandsAgent implements McpFormat {
    private OpenHandsAgent() {}

    public static AgentDefinition definition() {
        return AgentDefinition.of(Agent.of("openhands", "Open Hands", Location.folder(".openhands/microagents", ".md"))
                .gets(
                        RulesOutput.at(".openhands/microagents/repo.md"),
                        McpOutput.amongSettings("config.toml", "mcp", new OpenHandsAgent())));
    }

    @Override
    public ObjectNode describe(String name, ObjectNode server) {
        return server.has("url")
                ? server
                : McpFormat.copy(server, JsonValues.object().put("name", name), "command", "args", "env");
    }

    @Override
    public void place(ServerUpdate update, ObjectNode settings) {
        ObjectNode table = ServerUpdate.table(settings, "mcp");
        for (String list : List.of("stdio_servers", "sse_servers", "shttp_servers")) {
            var items = new LinkedHashMap<String, JsonNode>();
            update.kept(table.path(list)).forEach(item -> items.put(identity(item), item));
            update.servers().forEach((name, server) -> {
                if (list.equals(listFor(server))) {
                    itemFor(name, server, update).ifPresent(item -> items.put(identity(item), item));
                }
            });
            // A TOML list holds either bare URLs or tables, so one table turns the URLs beside it into tables too.
            if (items.values().stream().anyMatch(JsonNode::isObject)) {
                items.replaceAll(
                        (key, item) -> item.isTextual() ? JsonValues.object().set("url", item) : item);
            }
            table.set(list, JsonValues.list(items.values()));
        }
    }

    @Override
    public JsonNode serversIn(JsonNode value) {
        return value.isArray()
                ? value
                : JsonValues.list(
                        value.valueStream().flatMap(JsonNode::valueStream).toList());
    }

    private static String listFor(JsonNode server) {
        return !server.has("url") ? "stdio_servers" : McpFormat.isSse(server) ? "sse_servers" : "shttp_servers";
    }

    /**
     * Open Hands can send a bearer token and no other header, so a server that needs another is left out, with a note.
     */
    private static Optional<JsonNode> itemFor(String name, ObjectNode server, ServerUpdate update) {
        var headers = new HashMap<String, String>();
        for (Map.Entry<String, JsonNode> header : server.path("headers").properties()) {
            headers.put(
                    header.getKey().toLowerCase(Locale.ROOT), header.getValue().asText());
        }
        headers.keySet().removeAll(Set.of("content-type", "accept"));
        String authorization = headers.getOrDefault("authorization", "");
        if (headers.isEmpty()) {
            return Optional.of(server.has("url") ? server.get("url") : server);
        } else if (headers.size() == 1 && authorization.startsWith("Bearer ")) {
            ObjectNode item = McpFormat.copy(server, JsonValues.object(), "url");
            return Optional.of(item.put("api_key", authorization.substring("Bearer ".length())));
        }
        update.note()
                .accept("Open Hands does not get the server '" + name + "': it can send no header but a bearer token.");
        return Optional.empty();
    }

    private static String identity(JsonNode item) {
        return item.isTextual()
                ? item.asText()
                : item.path("url").asText(item.path("name").asText(item.toString()));
    }
}
