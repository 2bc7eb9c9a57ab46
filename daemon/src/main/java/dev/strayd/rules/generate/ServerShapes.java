package dev.strayd.rules.generate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Delivery;
import dev.strayd.formats.JsonValues;
import dev.strayd.rules.ruler.RulerServers;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A server as each agent wants it described. */
final class ServerShapes {
    private ServerShapes() {}

    static ObjectNode of(Delivery.Mcp mcp, String name, ObjectNode given) {
        ObjectNode server = given.deepCopy();
        if (mcp.manner() == Delivery.Manner.STANDARD) {
            server.remove("timeout");
        }
        return switch (mcp.shape()) {
            case UNTYPED_REMOTE -> typed(server, null);
            case HTTP -> typed(server, "http");
            case HTTP_OR_SSE -> typed(server, RulerServers.isSse(server) ? "sse" : "http");
            case STREAMABLE -> typed(server, "streamable-http");
            case STREAMABLE_OR_SSE -> typed(server, RulerServers.isSse(server) ? "sse" : "streamable-http");
            case CODEX ->
                server.has("headers")
                        ? typed(server, null).set("http_headers", server.remove("headers"))
                        : typed(server, null);
            case GEMINI -> server.without("type");
            case ZED -> server.remove(List.of("type")).put("source", "custom");
            case BRIDGED -> bridged(server.without("type"));
            case OPENCODE -> opencode(server);
            case MISTRAL ->
                copy(
                        server,
                        JsonValues.object().put("name", name).put("transport", server.has("url") ? "http" : "stdio"),
                        "command",
                        "args",
                        "url",
                        "headers",
                        "env");
            case OPENHANDS ->
                server.has("url")
                        ? server
                        : copy(server, JsonValues.object().put("name", name), "command", "args", "env");
        };
    }

    /** "remote" is Ruler's own word, which no agent knows. A type that the user chose stays. */
    private static ObjectNode typed(ObjectNode server, @Nullable String type) {
        if (!server.has("url") || !server.path("type").asText("remote").equals("remote")) {
            return server;
        }
        return type == null ? server.without("type") : server.put("type", type);
    }

    /** For an agent that can only start programs. The headers have to be arguments to reach the bridge. */
    private static ObjectNode bridged(ObjectNode server) {
        if (!server.has("url")) {
            return server;
        }
        ArrayNode arguments = JsonValues.words(
                List.of("-y", "mcp-remote@latest", server.get("url").asText()));
        server.path("headers")
                .properties()
                .forEach(header -> arguments
                        .add("--header")
                        .add(header.getKey() + ": " + header.getValue().asText()));
        return JsonValues.object()
                .put("command", "npx")
                .<ObjectNode>set("args", arguments)
                .setAll(server.remove(List.of("url", "headers")));
    }

    private static ObjectNode opencode(ObjectNode server) {
        ObjectNode shaped = JsonValues.object()
                .put("type", server.has("url") ? "remote" : "local")
                .put("enabled", true);
        if (server.has("url")) {
            return copy(server, shaped, "url", "headers", "timeout");
        }
        shaped.putArray("command")
                .addAll(JsonValues.items(server.path("command")))
                .addAll(JsonValues.items(server.path("args")));
        if (server.has("env")) {
            shaped.set("environment", server.get("env"));
        }
        return copy(server, shaped, "timeout");
    }

    private static ObjectNode copy(ObjectNode from, ObjectNode to, String... keys) {
        Stream.of(keys).filter(from::has).forEach(key -> to.set(key, from.get(key)));
        return to;
    }
}
