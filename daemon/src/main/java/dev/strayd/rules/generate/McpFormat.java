package dev.strayd.rules.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How an agent wants MCP servers described in its settings. The constants differ only in a remote server's type. */
public interface McpFormat {
    McpFormat UNTYPED = (name, server) -> withRemoteType(server, null);
    McpFormat HTTP = (name, server) -> withRemoteType(server, "http");
    McpFormat HTTP_OR_SSE = (name, server) -> withRemoteType(server, isSse(server) ? "sse" : "http");
    McpFormat STREAMABLE = (name, server) -> withRemoteType(server, "streamable-http");
    McpFormat STREAMABLE_OR_SSE = (name, server) -> withRemoteType(server, isSse(server) ? "sse" : "streamable-http");

    /**
     * Translates a server, whose {@code type} is {@code stdio} or {@code remote}. The node is a copy and may be
     * changed.
     */
    ObjectNode describe(String name, ObjectNode server);

    /** Puts the translated servers into the settings. Most agents keep them in one table, by name. */
    default void place(ServerUpdate update, ObjectNode settings) {
        update.intoTable(settings);
    }

    /** Returns the top-level keys, besides that of the servers, that {@link #place} sets. */
    default Set<String> otherKeys() {
        return Set.of();
    }

    /** Takes the value of the servers' key, and returns the servers in it as one table or one list. */
    default JsonNode serversIn(JsonNode value) {
        return value;
    }

    /** Whether a server speaks the older event-stream transport, which shows only in its URL. */
    static boolean isSse(JsonNode server) {
        return server.path("url").asText().matches("(?is).*/sse(/.*)?");
    }

    /** Copies those of the keys that {@code from} has, and returns {@code to}. */
    static ObjectNode copy(ObjectNode from, ObjectNode to, String... keys) {
        Stream.of(keys).filter(from::has).forEach(key -> to.set(key, from.get(key)));
        return to;
    }

    /** Replaces the type {@code remote}, which no agent knows. A type that the user has chosen stays. */
    private static ObjectNode withRemoteType(ObjectNode server, @Nullable String type) {
        if (!server.has("url") || !server.path("type").asText("remote").equals("remote")) {
            return server;
        }
        return type == null ? server.without("type") : server.put("type", type);
    }
}
