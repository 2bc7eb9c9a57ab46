package dev.strayd.rules.ruler;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Agent;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.text.MisplacedHeader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The MCP servers that one rules folder defines, by name, each with the type {@code stdio} or {@code remote}. */
record RulerServers(RulerToml config, Map<String, ObjectNode> shared, RecordingReader reader) {
    private static final List<String> KNOWN = List.of("command", "args", "env", "url", "headers", "timeout", "type");

    static RulerServers of(RulerFolder folder, RecordingReader reader) {
        var servers = new RulerServers(folder.config(), new LinkedHashMap<>(), reader);
        Path legacy = folder.path().resolve("mcp.json");
        reader.settings(legacy).ifPresent(text -> servers.readLegacy(legacy, text));
        folder.config()
                .get("mcp_servers")
                .properties()
                .forEach(server -> servers.define(server, folder.config().at(List.of("mcp_servers", server.getKey()))));
        return servers;
    }

    /** Returns the shared servers overlaid with the agent's own, which keep their keys and are given no type. */
    Map<String, ObjectNode> of(Agent agent) {
        var servers = new LinkedHashMap<>(shared);
        for (Map.Entry<String, JsonNode> given :
                config.of(agent).path("mcp_servers").properties()) {
            noteMistypedKeys(given, config.at(config.placeOf(agent, "mcp_servers")));
            ObjectNode server = given.getValue().deepCopy();
            if (server.has("url") && server.has("command")) {
                server.put("type", "remote");
            }
            server.remove(server.has("url") ? List.of("command", "args", "env") : List.of("headers", "auth", "oauth"));
            if (server.has("url") || server.has("command")) {
                servers.put(given.getKey(), withTextValues(server));
            } else {
                skip(given.getKey(), config.at(config.placeOf(agent, "mcp_servers")));
            }
        }
        return servers;
    }

    private void readLegacy(Path file, String text) {
        try {
            ObjectNode all = ConfigFormat.json().parse(text);
            reader.note(file + " is the old place for servers; [mcp_servers.NAME] in ruler.toml is the new one.");
            all.path(all.has("mcpServers") ? "mcpServers" : "servers")
                    .properties()
                    .forEach(server -> define(server, file.toString()));
        } catch (SyntaxException e) {
            throw RecordingReader.error(file, e);
        }
    }

    private void define(Map.Entry<String, JsonNode> entry, String where) {
        JsonNode given = entry.getValue();
        noteMistypedKeys(entry, where);
        ObjectNode server = JsonValues.object();
        given.propertyStream()
                .filter(field -> !KNOWN.contains(field.getKey()))
                .forEach(field -> server.set(field.getKey(), field.getValue()));
        List<JsonNode> command = JsonValues.items(given.path("command"));
        boolean remote = given.path("url").isTextual();
        if (!remote && command.isEmpty()) {
            skip(entry.getKey(), where);
            return;
        }
        if (remote) {
            server.set("url", given.get("url"));
            if (!command.isEmpty()) {
                reader.note(
                        where + ": the server '" + entry.getKey() + "' has both a url and a command; the url is used.");
            }
        } else {
            server.put("command", command.get(0).asText());
            if (given.has("args") || command.size() > 1) {
                server.set(
                        "args",
                        JsonValues.list(
                                Stream.concat(command.stream().skip(1), JsonValues.items(given.path("args")).stream())
                                        .toList()));
            }
        }
        Stream.of("env", "headers", "timeout")
                .filter(key -> given.has(key) && !(remote && key.equals("env")))
                .forEach(key -> server.set(key, given.get(key)));
        shared.put(entry.getKey(), withTextValues(server).put("type", remote ? "remote" : "stdio"));
    }

    /** Turns arguments, variables and headers into strings, so that a value such as {@code PORT = 8080} works. */
    private static ObjectNode withTextValues(ObjectNode server) {
        if (server.has("args")) {
            server.set(
                    "args",
                    JsonValues.strings(JsonValues.items(server.get("args")).stream()
                            .map(RulerServers::text)
                            .toList()));
        }
        for (String key : List.of("env", "headers")) {
            if (server.has(key)) {
                ObjectNode texts = JsonValues.object();
                server.get(key).properties().forEach(field -> texts.put(field.getKey(), text(field.getValue())));
                server.set(key, texts);
            }
        }
        return server;
    }

    private static String text(JsonNode value) {
        return value.isContainerNode() ? value.toString() : value.asText();
    }

    /**
     * A server may have keys that only its agent knows, so one that resembles a known key is passed on with a remark.
     */
    private void noteMistypedKeys(Map.Entry<String, JsonNode> server, String where) {
        server.getValue()
                .fieldNames()
                .forEachRemaining(key -> KNOWN.stream()
                        .filter(known -> !KNOWN.contains(key) && MisplacedHeader.resembles(key, known))
                        .findFirst()
                        .ifPresent(known -> reader.note(where + ": the server '" + server.getKey()
                                + "' has the unknown key '" + key + "'. Did you mean '" + known + "'?")));
    }

    private void skip(String name, String where) {
        reader.note(where + ": skipped the server '" + name + "', which has neither a command nor a url.");
    }
}
