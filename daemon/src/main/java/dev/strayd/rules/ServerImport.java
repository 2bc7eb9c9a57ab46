package dev.strayd.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import dev.strayd.text.Text;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the servers out of each agent's settings, and plans them into {@code ruler.toml}. */
final class ServerImport {
    private ServerImport() {}

    /** A name that two agents define differently is shared as the first has it, and the other keeps its own. */
    static Optional<Edit> edit(Site site, Path file) {
        Optional<Snapshot> before = site.read(file);
        Text text = Text.decode(before.map(Snapshot::bytes).orElse(new byte[0]))
                .orElseThrow(() -> Inputs.error(file, 1, "this is not text", "Save it as UTF-8."));
        try {
            ObjectNode config = Format.toml().parse(text.content());
            for (Agent agent : Agents.GENERATED_FOR) {
                agent.gets()
                        .mcp()
                        .ifPresent(mcp -> serversOf(site, mcp).forEach((name, server) -> {
                            JsonNode shared =
                                    config.withObjectProperty("mcp_servers").putIfAbsent(name, server);
                            if (shared != null && !shared.equals(server)) {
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
                        }));
            }
            String edited = Format.toml().edit(text.content(), config);
            return edited.equals(text.content())
                    ? Optional.empty()
                    : Optional.of(Edit.release(
                            file,
                            before,
                            Optional.of(
                                    new Content(text.encoding().encode(edited).orElse(edited.getBytes(UTF_8))))));
        } catch (SyntaxException e) {
            throw Inputs.error(file, e);
        }
    }

    private static Map<String, ObjectNode> serversOf(Site site, Delivery.Mcp mcp) {
        var servers = new LinkedHashMap<String, ObjectNode>();
        // Ruler does not write VS Code's own file, but Copilot's servers are usually there.
        for (String relative :
                mcp.path().equals(".mcp.json") ? List.of(mcp.path(), ".vscode/mcp.json") : List.of(mcp.path())) {
            Path file = site.project().resolve(relative);
            try {
                ObjectNode settings = Format.of(file)
                        .parse(site.peek(file).flatMap(Site::textOf).orElse(""));
                JsonNode all = settings.path(settings.has(mcp.key()) ? mcp.key() : "servers");
                if (mcp.shape() == Delivery.Shape.OPENHANDS || all.isArray()) {
                    (all.isArray() ? all.valueStream() : all.valueStream().flatMap(JsonNode::valueStream))
                            .map(item -> item.isTextual() ? Values.object().<JsonNode>set("url", item) : item)
                            .forEach(item -> add(
                                    servers,
                                    item.path("name")
                                            .asText(item.path("url").asText().replaceAll("^\\w+://|/.*", "")),
                                    item));
                } else {
                    all.properties().forEach(entry -> add(servers, entry.getKey(), entry.getValue()));
                }
            } catch (SyntaxException e) {
                throw Inputs.error(file, e);
            }
        }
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
        server.remove(List.of("type", "transport", "source", "name"));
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
