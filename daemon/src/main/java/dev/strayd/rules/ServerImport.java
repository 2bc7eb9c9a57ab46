package dev.strayd.rules;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agents.Agent;
import dev.strayd.agents.Agents;
import dev.strayd.agents.Delivery;
import dev.strayd.disk.Content;
import dev.strayd.disk.Snapshot;
import dev.strayd.documents.Format;
import dev.strayd.documents.SyntaxException;
import dev.strayd.documents.Values;
import dev.strayd.rules.source.Inputs;
import dev.strayd.rules.source.Servers;
import dev.strayd.text.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads the servers out of each agent's settings, and plans them into {@code ruler.toml}. */
final class ServerImport {
    private ServerImport() {}

    /** A name that two agents define differently is shared as the first has it, and the other keeps its own. */
    static Optional<Edit> plan(Site site, Path file) {
        Optional<Snapshot> before = site.read(file);
        byte[] source = before.map(Snapshot::bytes).orElse(new byte[0]);
        byte[] edited = edit(
                file,
                source,
                config -> Agents.GENERATED_FOR.forEach(agent -> serversOf(site, agent)
                        .forEach((name, server) -> {
                            if (!server.path("enabled").asBoolean(true)
                                    || server.path("disabled").asBoolean()) {
                                site.inputs().note("Left the server '" + name + "' where it is: it is switched off.");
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
                                site.inputs()
                                        .note(
                                                "Check " + file
                                                        + " for secrets before you commit it: it has servers' env and headers.");
                            }
                        })));
        return Arrays.equals(edited, source)
                ? Optional.empty()
                : Optional.of(Edit.release(file, before, Optional.of(new Content(edited))));
    }

    /** Changes the value of a {@code ruler.toml} in place. */
    static byte[] edit(Path file, byte[] source, Consumer<ObjectNode> change) {
        Text text = Inputs.editable(file, source);
        try {
            ObjectNode config = Format.toml().parse(text.content());
            change.accept(config);
            return Inputs.encodeLike(file, text, Format.toml().edit(text.content(), config));
        } catch (SyntaxException e) {
            throw Inputs.error(file, e);
        }
    }

    /** The servers of one settings file, in the shape of {@code ruler.toml}. */
    static Map<String, ObjectNode> serversIn(Path file, String text, Delivery.Mcp mcp) {
        JsonNode all;
        try {
            ObjectNode settings = Format.of(Path.of(mcp.path())).parse(text);
            all = settings.path(settings.has(mcp.key()) ? mcp.key() : "servers");
        } catch (SyntaxException e) {
            throw Inputs.error(file, e);
        }
        var servers = new LinkedHashMap<String, ObjectNode>();
        if (mcp.shape() == Delivery.Shape.OPENHANDS || all.isArray()) {
            (all.isArray() ? all.valueStream() : all.valueStream().flatMap(JsonNode::valueStream))
                    .map(item -> item.isTextual() ? Values.object().<JsonNode>set("url", item) : item)
                    .forEach(item -> add(
                            servers,
                            item.path("name").asText(item.path("url").asText().replaceAll("^\\w+://|/.*", "")),
                            item));
        } else {
            all.properties().forEach(entry -> add(servers, entry.getKey(), entry.getValue()));
        }
        return servers;
    }

    private static Map<String, ObjectNode> serversOf(Site site, Agent agent) {
        var servers = new LinkedHashMap<String, ObjectNode>();
        agent.gets().mcp().ifPresent(mcp -> {
            // Ruler does not write VS Code's own file, but Copilot's servers are usually there.
            for (String relative :
                    mcp.path().equals(".mcp.json") ? List.of(mcp.path(), ".vscode/mcp.json") : List.of(mcp.path())) {
                Path file = site.project().resolve(relative);
                serversIn(file, site.peek(file).flatMap(Site::textOf).orElse(""), mcp)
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
        List<JsonNode> command = Values.items(server.path("command"));
        if (server.path("command").isArray() && !command.isEmpty()) {
            server.set("command", command.get(0));
            server.set("args", Values.list(command.subList(1, command.size())));
        }
        String type = server.path("type").asText();
        boolean unguessable = type.equals(Servers.isSse(server) ? "http" : "sse");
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
