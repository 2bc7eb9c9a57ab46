package dev.strayd.agents.cline;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.context.RejectedSettings;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the MCP servers of Cline's command line. It has none in a project, and one bad server costs all the others. */
record ClineCliServers(OfferTrace offers) {
    void offerFrom(Path file) {
        LoadTrace trace = offers.loads();
        JsonNode servers = trace.strictSettings(file).path("mcpServers");
        Optional<String> bad = servers.propertyStream()
                .filter(server -> !isSound(server.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
        if (bad.isPresent()) {

            trace.reject(RejectedSettings.atKey(
                    trace, file, bad.get(), "a server needs a command, or a url with the type sse or streamableHttp"));
            return;
        }
        for (Map.Entry<String, JsonNode> server : servers.properties()) {
            OfferedItem item = OfferedItem.server(server.getKey(), file, Scope.USER, "yours, for every project");
            if (server.getValue().path("disabled").asBoolean()) {
                offers.skip(item, Cause.SWITCHED_OFF, "it is marked as disabled");
            } else {
                offers.offer(item);
            }
        }
    }

    private static boolean isSound(JsonNode server) {
        JsonNode transport = server.path("transport").isObject() ? server.get("transport") : server;
        String type = transport.path("type").asText(transport.has("command") ? "stdio" : "sse");
        boolean reachable = type.equals("stdio")
                ? transport.path("command").isTextual()
                        && !transport.get("command").asText().isEmpty()
                        && !transport.path("args").isValueNode()
                : type.matches("sse|streamableHttp")
                        && transport.path("url").asText().matches("(?s)[A-Za-z][\\w+.-]*:.+");
        return reachable
                && Stream.of("args", "env", "headers")
                        .flatMap(key -> transport.path(key).valueStream())
                        .allMatch(JsonNode::isTextual)
                && (!server.has("disabled") || server.get("disabled").isBoolean());
    }
}
