package dev.strayd.rules.ruler;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.AgentRegistry;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.rules.generate.McpFormat;
import dev.strayd.rules.generate.McpOutput;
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

/** Reads the MCP servers in each agent's settings, and plans adding them to {@code ruler.toml}. */
final class ServerImporter {
    private ServerImporter() {}

    /** Plans the change. If two agents define a name differently, the first is shared and the other keeps its own. */
    static Optional<PlannedFile> plan(ProjectState state, AgentRegistry agents, Path file) {
        Optional<FileSnapshot> before = state.read(file);
        byte[] source = before.map(FileSnapshot::bytes).orElse(new byte[0]);
        byte[] edited = edit(file, source, config -> {
            for (Agent agent : agents.withOutputs()) {
                serversOf(state, agent).forEach((name, server) -> {
                    if (!server.path("enabled").asBoolean(true)
                            || server.path("disabled").asBoolean()) {
                        state.note("Left the server '" + name + "' where it is: it is switched off.");
                        return;
                    }
                    define(config, agent, name, server);
                    if (server.has("env") || server.has("headers")) {
                        state.note("Check " + file
                                + " for secrets before you commit it: it has servers' env and headers.");
                    }
                });
            }
        });
        Optional<FileContent> after = Optional.of(new FileContent(edited));
        return Arrays.equals(edited, source) ? Optional.empty() : Optional.of(PlannedFile.release(file, before, after));
    }

    /**
     * Adds a server for all agents, or to the agent's own table if its name is taken or it has a type, which only that
     * table can give.
     */
    private static void define(ObjectNode config, Agent agent, String name, ObjectNode server) {
        JsonNode taken = server.has("type")
                ? null
                : config.withObjectProperty("mcp_servers").putIfAbsent(name, server);
        if (server.has("type") || (taken != null && !taken.equals(server))) {
            ObjectNode own = config.withObjectProperty("agents").withObjectProperty(agent.id());
            own.withObjectProperty("mcp_servers").putIfAbsent(name, server);
        }
    }

    /** Applies a change to the settings in a {@code ruler.toml}, and leaves the rest of its text as it is. */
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

    /** Returns the servers of one agent's settings file, in the form that {@code ruler.toml} uses. */
    static Map<String, ObjectNode> serversIn(Path file, String text, McpOutput mcp) {
        JsonNode all;
        try {
            ObjectNode settings = ConfigFormat.of(Path.of(mcp.path())).parse(text);
            all = mcp.format().serversIn(settings.path(settings.has(mcp.key()) ? mcp.key() : "servers"));
        } catch (SyntaxException e) {
            throw RecordingReader.error(file, e);
        }
        var servers = new LinkedHashMap<String, ObjectNode>();
        all.properties().forEach(entry -> add(servers, entry.getKey(), entry.getValue()));
        for (JsonNode item : all.isArray() ? all : List.<JsonNode>of()) {
            JsonNode server = item.isTextual() ? JsonValues.object().set("url", item) : item;
            String host = server.path("url").asText().replaceAll("^\\w+://|/.*", "");
            add(servers, server.path("name").asText(host), server);
        }
        return servers;
    }

    private static Map<String, ObjectNode> serversOf(ProjectState state, Agent agent) {
        var servers = new LinkedHashMap<String, ObjectNode>();
        agent.output(McpOutput.class).ifPresent(mcp -> {
            // Ruler does not write VS Code's own file, but the agents that run in VS Code usually have their servers
            // there.
            for (String relative :
                    mcp.path().equals(".mcp.json") ? List.of(mcp.path(), ".vscode/mcp.json") : List.of(mcp.path())) {
                Path file = state.project().resolve(relative);
                serversIn(
                                file,
                                state.peek(file)
                                        .map(found -> RecordingReader.settingsOf(file, found.bytes()))
                                        .orElse(""),
                                mcp)
                        .forEach(servers::putIfAbsent);
            }
        });
        return servers;
    }

    /** Adds a server after translating it from an agent's form into that of {@code ruler.toml}. */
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
        boolean unguessable = type.equals(McpFormat.isSse(server) ? "http" : "sse");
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
