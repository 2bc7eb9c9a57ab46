package dev.strayd.rules.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agents.Agent;
import dev.strayd.documents.Format;
import dev.strayd.documents.SyntaxException;
import dev.strayd.documents.Values;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The MCP servers of a folder, by name, in Ruler's form: {@code type} is {@code stdio} or {@code remote}. */
public record Servers(RulerToml config, Map<String, ObjectNode> shared, Inputs inputs) {
    private static final List<String> KNOWN = List.of("command", "args", "env", "url", "headers", "timeout", "type");

    private static final Pattern SSE_URL = Pattern.compile("(?i)/sse(/|$)");

    public static boolean isSse(JsonNode server) {
        return SSE_URL.matcher(server.path("url").asText()).find();
    }

    public static Servers of(RulesFolder folder, Inputs inputs) {
        var servers = new Servers(folder.config(), new LinkedHashMap<>(), inputs);
        Path legacy = folder.path().resolve("mcp.json");
        inputs.text(legacy).ifPresent(text -> servers.readLegacy(legacy, text));
        folder.config()
                .get("mcp_servers")
                .properties()
                .forEach(server -> servers.define(server, folder.config().at(List.of("mcp_servers", server.getKey()))));
        return servers;
    }

    /** With the agent's own laid over the shared ones. Those keep their keys as they are, and gain no type. */
    public Map<String, ObjectNode> of(Agent agent) {
        var servers = new LinkedHashMap<>(shared);
        for (Map.Entry<String, JsonNode> given :
                config.of(agent).path("mcp_servers").properties()) {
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
            ObjectNode all = Format.json().parse(text);
            inputs.note(file + " is the old place for servers; [mcp_servers.NAME] in ruler.toml is the new one.");
            all.path(all.has("mcpServers") ? "mcpServers" : "servers")
                    .properties()
                    .forEach(server -> define(server, file.toString()));
        } catch (SyntaxException e) {
            throw Inputs.error(file, e);
        }
    }

    private void define(Map.Entry<String, JsonNode> entry, String where) {
        JsonNode given = entry.getValue();
        ObjectNode server = Values.object();
        given.propertyStream()
                .filter(field -> !KNOWN.contains(field.getKey()))
                .forEach(field -> server.set(field.getKey(), field.getValue()));
        List<JsonNode> command = Values.items(given.path("command"));
        boolean remote = given.path("url").isTextual();
        if (!remote && command.isEmpty()) {
            skip(entry.getKey(), where);
            return;
        }
        if (remote) {
            server.set("url", given.get("url"));
            if (!command.isEmpty()) {
                inputs.note(
                        where + ": the server '" + entry.getKey() + "' has both a url and a command; the url is used.");
            }
        } else {
            server.put("command", command.get(0).asText());
            if (given.has("args") || command.size() > 1) {
                server.set(
                        "args",
                        Values.list(Stream.concat(command.stream().skip(1), Values.items(given.path("args")).stream())
                                .toList()));
            }
        }
        Stream.of("env", "headers", "timeout")
                .filter(key -> given.has(key) && !(remote && key.equals("env")))
                .forEach(key -> server.set(key, given.get(key)));
        shared.put(entry.getKey(), withTextValues(server).put("type", remote ? "remote" : "stdio"));
    }

    /** {@code PORT = 8080} means what it says, and a process can be given only text. */
    private static ObjectNode withTextValues(ObjectNode server) {
        if (server.has("args")) {
            server.set(
                    "args",
                    Values.words(Values.items(server.get("args")).stream()
                            .map(Servers::text)
                            .toList()));
        }
        for (String key : List.of("env", "headers")) {
            if (server.has(key)) {
                ObjectNode texts = Values.object();
                server.get(key).properties().forEach(field -> texts.put(field.getKey(), text(field.getValue())));
                server.set(key, texts);
            }
        }
        return server;
    }

    private static String text(JsonNode value) {
        return value.isContainerNode() ? value.toString() : value.asText();
    }

    private void skip(String name, String where) {
        inputs.note(where + ": skipped the server '" + name + "', which has neither a command nor a url.");
    }
}
