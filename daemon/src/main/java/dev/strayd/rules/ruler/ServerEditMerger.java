package dev.strayd.rules.ruler;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Agent;
import dev.strayd.drift.DriftMerge;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.text.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Merges edits of generated servers into {@code ruler.toml} key by key, so keys that the agent never got stay. */
final class ServerEditMerger {
    private ServerEditMerger() {}

    /** Returns the function that carries the edit from {@code base} to {@code edited} into {@code ruler.toml}. */
    static UnaryOperator<byte[]> merge(Path file, Agent agent, RulerToml config, byte[] base, byte[] edited) {
        McpOutput mcp = agent.output(McpOutput.class).orElseThrow();
        Map<String, ObjectNode> before =
                ServerImporter.serversIn(file, Text.read(base).orElse(""), mcp);
        Map<String, ObjectNode> after = ServerImporter.serversIn(file, RecordingReader.settingsOf(file, edited), mcp);
        return source -> ServerImporter.edit(config.file(), source, settings -> {
            List<String> changed = before.keySet().stream()
                    .filter(name -> after.containsKey(name) && !Objects.equals(before.get(name), after.get(name)))
                    .toList();
            if (changed.isEmpty()) {
                throw DriftMerge.refusal("the edit of " + file + " is not to a server that strayd generated");
            }
            for (String name : changed) {
                JsonNode own = settings.path("agents")
                        .path(config.placeOf(agent, "").get(1))
                        .path("mcp_servers")
                        .path(name);
                JsonNode server =
                        own.isObject() ? own : settings.path("mcp_servers").path(name);
                ObjectNode was = requireNonNull(before.get(name));
                // If the agent reaches a remote server through a bridge program, its entry cannot be mapped to the
                // source.
                if (!(server instanceof ObjectNode table) || server.has("url") != was.has("url")) {
                    throw DriftMerge.refusal(
                            "the server '" + name + "' does not stand in " + config.file() + " as it does in " + file);
                }
                carry(name, was, requireNonNull(after.get(name)), table);
            }
        });
    }

    private static void carry(String name, JsonNode was, JsonNode now, ObjectNode source) {
        for (String key : Stream.concat(was.propertyStream(), now.propertyStream())
                .map(Map.Entry::getKey)
                .distinct()
                .toList()) {
            JsonNode old = was.path(key);
            JsonNode edit = now.path(key);
            if (old.equals(edit) || edit.equals(source.path(key))) {
                continue;
            }
            if (old.isObject() && edit.isObject() && source.get(key) instanceof ObjectNode table) {
                carry(name, old, edit, table);
            } else if (!old.equals(source.path(key))
                    && !(old.isTextual() && old.asText().equals(source.path(key).asText()))) {
                throw DriftMerge.refusal("'" + key + "' of the server '" + name + "' was changed in its source too");
            } else if (edit.isMissingNode()) {
                source.remove(key);
            } else {
                source.set(key, edit);
            }
        }
    }
}
