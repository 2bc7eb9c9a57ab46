package dev.strayd.rules.generate;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.formats.JsonValues;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The MCP servers that are to go into one agent's settings, already in that agent's format.
 *
 * @param overwrite whether they replace the servers that the settings have
 * @param note tells the user of a server that the agent cannot be given
 */
public record ServerUpdate(
        McpOutput output, Map<String, ObjectNode> servers, boolean overwrite, Consumer<String> note) {
    private static final List<String> SERVER_KEYS =
            List.of("mcp", "mcpServers", "servers", "mcp_servers", "context_servers");

    /** Returns the table under a key, after making one if the key is missing or holds something else. */
    public static ObjectNode table(ObjectNode parent, String key) {
        return parent.get(key) instanceof ObjectNode table ? table : parent.putObject(key);
    }

    /**
     * Puts the servers into the table under the agent's key, and moves in those that stand under other agents' keys.
     */
    public void intoTable(ObjectNode settings) {
        ObjectNode table = table(settings, output.key());
        for (String other : serverKeys()) {
            // A key such as "mcp" may hold settings instead of servers, and must then stay.
            JsonNode value = settings.path(other);
            if (!other.equals(output.key())
                    && value.isObject()
                    && value.valueStream().allMatch(ServerUpdate::isServer)) {
                settings.remove(other)
                        .properties()
                        .forEach(server -> table.putIfAbsent(server.getKey(), server.getValue()));
            }
        }
        if (overwrite) {
            table.removeAll();
        }
        table.setAll(servers);
    }

    /** Returns the items of a list of servers that stay beside the new ones: all of them, or none when overwriting. */
    public List<JsonNode> kept(JsonNode list) {
        return overwrite ? List.of() : JsonValues.items(list);
    }

    /** Returns the top-level keys that this update may change. */
    Set<String> keys() {
        return Stream.concat(serverKeys().stream(), output.format().otherKeys().stream())
                .collect(toSet());
    }

    /** Changes the settings. Without any server nothing is emptied, even when overwriting. */
    void applyTo(ObjectNode settings) {
        if (!servers.isEmpty()) {
            // Copies, because the update is applied to several trees, and the planner changes those in place.
            var copies = new LinkedHashMap<>(servers);
            copies.replaceAll((name, server) -> server.deepCopy());
            output.format().place(new ServerUpdate(output, copies, overwrite, note), settings);
        }
    }

    private List<String> serverKeys() {
        return output.has(McpOutput.McpQuirk.LEAVES_OTHER_KEYS) ? List.of(output.key()) : SERVER_KEYS;
    }

    private static boolean isServer(JsonNode value) {
        return value.has("command") || value.has("url") || value.has("serverUrl") || value.has("httpUrl");
    }
}
