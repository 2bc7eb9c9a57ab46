package dev.strayd.rules.generate;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Delivery;
import dev.strayd.formats.JsonValues;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.ruler.RulerServers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Puts an agent's servers among those that its settings have. */
record ServerMerge(Delivery.Mcp mcp, Map<String, ObjectNode> servers, boolean overwrite, RecordingReader reader) {
    private static final List<String> KEYS_OF_AGENTS =
            List.of("mcp", "mcpServers", "servers", "mcp_servers", "context_servers");

    Set<String> keys() {
        var keys = new HashSet<>(mcp.manner() == Delivery.Manner.OWN ? List.of(mcp.key()) : KEYS_OF_AGENTS);
        if (mcp.shape() == Delivery.Shape.OPENCODE) {
            keys.add("$schema");
        }
        return keys;
    }

    /** Without a server nothing is emptied, even when overwriting. */
    void into(ObjectNode settings) {
        if (servers.isEmpty()) {
            return;
        }
        var shaped = new LinkedHashMap<String, ObjectNode>();
        servers.forEach((name, server) -> shaped.put(name, ServerShapes.of(mcp, name, server)));
        switch (mcp.shape()) {
            case MISTRAL -> {
                var items = new ArrayList<>(existing(settings.path(mcp.key())));
                items.removeIf(item -> shaped.containsKey(item.path("name").asText()));
                items.addAll(shaped.values());
                settings.set(mcp.key(), JsonValues.list(items));
            }
            case OPENHANDS -> intoOpenHands(SettingsParts.table(settings, mcp.key()), shaped);
            default -> intoTable(settings, shaped);
        }
    }

    private void intoTable(ObjectNode settings, Map<String, ObjectNode> shaped) {
        if (mcp.shape() == Delivery.Shape.OPENCODE) {
            settings.put("$schema", "https://opencode.ai/config.json");
        }
        ObjectNode table = SettingsParts.table(settings, mcp.key());
        for (String other : mcp.manner() == Delivery.Manner.OWN ? List.<String>of() : KEYS_OF_AGENTS) {
            // Qwen's "mcp", for one, holds settings and not servers.
            if (!other.equals(mcp.key())
                    && settings.path(other).isObject()
                    && settings.get(other).valueStream().allMatch(ServerMerge::isServer)) {
                settings.remove(other)
                        .properties()
                        .forEach(server -> table.putIfAbsent(server.getKey(), server.getValue()));
            }
        }
        if (overwrite) {
            table.removeAll();
        }
        table.setAll(shaped);
    }

    private void intoOpenHands(ObjectNode table, Map<String, ObjectNode> shaped) {
        var lists = new LinkedHashMap<String, Map<String, JsonNode>>();
        for (String list : List.of("stdio_servers", "sse_servers", "shttp_servers")) {
            var items = new LinkedHashMap<String, JsonNode>();
            existing(table.path(list)).forEach(item -> items.put(identity(item), item));
            lists.put(list, items);
        }
        shaped.forEach((name, server) -> {
            String list =
                    !server.has("url") ? "stdio_servers" : RulerServers.isSse(server) ? "sse_servers" : "shttp_servers";
            (server.has("url") ? openHandsRemote(name, server) : Optional.<JsonNode>of(server))
                    .ifPresent(item -> requireNonNull(lists.get(list)).put(identity(item), item));
        });
        lists.forEach((list, items) -> {
            boolean tables = items.values().stream().anyMatch(JsonNode::isObject);
            table.set(
                    list,
                    JsonValues.list(items.values().stream()
                            .map(item -> tables && item.isTextual()
                                    ? JsonValues.object().<JsonNode>set("url", item)
                                    : item)
                            .toList()));
        });
    }

    /** Open Hands can send a bearer token, and no other header. */
    private Optional<JsonNode> openHandsRemote(String name, ObjectNode server) {
        var headers = new HashMap<String, String>();
        server.path("headers")
                .properties()
                .forEach(header -> headers.put(
                        header.getKey().toLowerCase(Locale.ROOT),
                        header.getValue().asText()));
        headers.keySet().removeAll(Set.of("content-type", "accept"));
        String authorization = headers.getOrDefault("authorization", "");
        if (headers.isEmpty()) {
            return Optional.of(server.get("url"));
        }
        if (headers.size() == 1 && authorization.startsWith("Bearer ")) {
            return Optional.of(JsonValues.object()
                    .<ObjectNode>set("url", server.get("url"))
                    .put("api_key", authorization.substring("Bearer ".length())));
        }
        reader.note("Open Hands does not get the server '" + name + "': it can send no header but a bearer token.");
        return Optional.empty();
    }

    private List<JsonNode> existing(JsonNode list) {
        return overwrite ? List.of() : JsonValues.items(list);
    }

    private static String identity(JsonNode item) {
        return item.isTextual()
                ? item.asText()
                : item.path("url").asText(item.path("name").asText(item.toString()));
    }

    private static boolean isServer(JsonNode value) {
        return value.has("command") || value.has("url") || value.has("serverUrl") || value.has("httpUrl");
    }
}
