package dev.strayd.rules.ruler;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.Agents;
import dev.strayd.agent.Delivery;
import dev.strayd.disk.Content;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.plan.PlannedFile;
import dev.strayd.rules.plan.ProjectState;
import dev.strayd.text.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads the servers out of each agent's settings, and plans them into {@code ruler.toml}. */
final class ServerImporter {
    private ServerImporter() {}

    /** A name that two agents define differently is shared as the first has it, and the other keeps its own. */
    static Optional<PlannedFile> plan(ProjectState state, Path file) {
        Optional<FileSnapshot> before = state.read(file);
        byte[] source = before.map(FileSnapshot::bytes).orElse(new byte[0]);
        byte[] edited = edit(
                file,
                source,
                config -> Agents.GENERATED_FOR.forEach(agent -> serversOf(state, agent)
                        .forEach((name, server) -> {
                            if (!server.path("enabled").asBoolean(true)
                                    || server.path("disabled").asBoolean()) {
                                state.reader().note("Left the server '" + name + "' where it is: it is switched off.");
                                return;
                            }
                            // Only an agent's own table can give a type.
                            JsonNode shared = server.has("type")
                                    ? null
                                    : config.withObjectProperty("mcp_servers").putIfAbsent(name, server);
                            if (server.has("type") || (shared != null && !shared.equals(server))) {
                                config.withObjectProperty("agents")
                                        .withObjectProperty(agent.id())
                                        .withObjectProperty("mcp_servers")
                                        .putIfAbsent(name, server);
                            }
                            if (server.has("env") || server.has("headers")) {
                                state.reader()
                                        .note(
                                                "Check " + file
                                                        + " for secrets before you commit it: it has servers' env and headers.");
                            }
                        })));
        return Arrays.equals(edited, source)
                ? Optional.empty()
                : Optional.of(PlannedFile.release(file, before, Optional.of(new Content(edited))));
    }

    /** Changes the value of a {@code ruler.toml} in place. */
    static byte[] edit(Path file, byte[] source, Consumer<ObjectNode> change) {
        Text text = RecordingReader.editable(file, source);
        try {
            ObjectNode config = ConfigFormat.toml().parse(text.content());
            change.accept(config);
            return RecordingReader.encodeLike(file, text, ConfigFormat.toml().edit(text.content(), config));
        } catch (SyntaxException e) {
            throw RecordingReader.error(file, e);
        }
    }

    /** The servers of one settings file, in the shape of {@code ruler.toml}. */
    static Map<String, ObjectNode> serversIn(Path file, String text, Delivery.Mcp mcp) {
        JsonNode all;
        try {
            ObjectNode settings = ConfigFormat.of(Path.of(mcp.path())).parse(text);
            all = settings.path(settings.has(mcp.key()) ? mcp.key() : "servers");
        } catch (SyntaxException e) {
            throw RecordingReader.error(file, e);
        }
        var servers = new LinkedHashMap<String, ObjectNode>();
        if (mcp.shape() == Delivery.Shape.OPENHANDS || all.isArray()) {
            (all.isArray() ? all.valueStream() : all.valueStream().flatMap(JsonNode::valueStream))
                    .map(item -> item.isTextual() ? JsonValues.object().<JsonNode>set("url", item) : item)
                    .forEach(item -> add(
                            servers,
                            item.path("name").asText(item.path("url").asText().replaceAll("^\\w+://|/.*", "")),
                            item));
        } else {
            all.properties().forEach(entry -> add(servers, entry.getKey(), entry.getValue()));
        }
        return servers;
    }

    private static Map<String, ObjectNode> serversOf(ProjectState state, Agent agent) {
        var servers = new LinkedHashMap<String, ObjectNode>();
        agent.gets().mcp().ifPresent(mcp -> {
            // Ruler does not write VS Code's own file, but Copilot's servers are usually there.
            for (String relative :
                    mcp.path().equals(".mcp.json") ? List.of(mcp.path(), ".vscode/mcp.json") : List.of(mcp.path())) {
                Path file = state.project().resolve(relative);
                serversIn(file, state.peek(file).flatMap(ProjectState::textOf).orElse(""), mcp)
                        .forEach(servers::putIfAbsent);
            }
        });
        return servers;
    }

    /** Back from the agent's shape to the one of {@code ruler.toml}. */
    private static void add(Map<String, ObjectNode> servers, String name, JsonNode given) {
        if (!(given.deepCopy() instanceof ObjectNode server)) {
            return;
        }
        Map.of("environment", "env", "http_headers", "headers", "serverUrl", "url", "httpUrl", "url")
                .forEach((theirs, ours) -> {
                    if (server.has(theirs)) {
                        server.set(ours, server.remove(theirs));
                    }
                });
        if (server.has("api_key")) {
            server.withObjectProperty("headers")
                    .put("Authorization", "Bearer " + server.remove("api_key").asText());
        }
        List<JsonNode> command = JsonValues.items(server.path("command"));
        if (server.path("command").isArray() && !command.isEmpty()) {
            server.set("command", command.get(0));
            server.set("args", JsonValues.list(command.subList(1, command.size())));
        }
        String type = server.path("type").asText();
        boolean unguessable = type.equals(RulerServers.isSse(server) ? "http" : "sse");
        server.remove(
                unguessable ? List.of("transport", "source", "name") : List.of("type", "transport", "source", "name"));
        server.properties()
                .removeIf(field -> field.getValue().isNull()
                        || (field.getValue().isContainerNode()
                                && field.getValue().isEmpty())
                        || (field.getKey().equals("enabled") && field.getValue().asBoolean()));
        if (server.has("command") || server.has("url")) {
            servers.putIfAbsent(name, server);
        }
    }
}
