package dev.strayd.agents.qwen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.disk.Digest;
import dev.strayd.formats.JsonValues;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.text.GlobPattern;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Models the MCP servers that Qwen Code starts. A project's server waits until the user approves its exact settings. */
record QwenServers(OfferTrace offers, QwenSettings settings, List<QwenExtension> extensions) {
    private static final Set<String> NOT_HASHED = Set.of("scope", "extensionName", "description");

    void offer() {
        LoadTrace trace = offers.loads();
        var files = new ArrayList<>(settings.files());
        Path shared = trace.dir().resolve(".mcp.json");
        // The file that other agents share overrides the user's settings, and yields to the project's.
        int afterUser =
                files.stream().map(QwenSettings.SettingsFile::scope).toList().indexOf(Scope.USER) + 1;
        QwenSettings.parse(trace, shared, false)
                .ifPresent(keys -> files.add(afterUser, new QwenSettings.SettingsFile(shared, Scope.PROJECT, keys)));
        Collections.reverse(files);
        var strongestFirst = new LinkedHashMap<OfferedItem, JsonNode>();
        for (QwenSettings.SettingsFile file : files) {
            file.keys()
                    .path("mcpServers")
                    .properties()
                    .forEach(server -> strongestFirst.put(
                            OfferedItem.server(
                                    server.getKey(), file.path(), file.scope(), "in " + trace.displayName(file.path())),
                            server.getValue()));
        }
        for (QwenExtension extension : extensions) {
            extension
                    .manifest()
                    .path("mcpServers")
                    .properties()
                    .forEach(server -> QwenFolder.of(extension.folder(), extension)
                            .item(offers, Kind.SERVER, server.getKey(), extension.manifestFile(), "")
                            .ifPresent(item -> strongestFirst.put(item, server.getValue())));
        }
        offers.firstOfEachName(List.copyOf(strongestFirst.keySet()))
                .forEach(server -> judge(server, requireNonNull(strongestFirst.get(server))));
    }

    private void judge(OfferedItem server, JsonNode keys) {
        LayeredSettings layers = settings.layers();
        if (!settings.trusted()) {
            offers.skip(server, Cause.UNTRUSTED, QwenSettings.UNTRUSTED);
        } else if (!layers.get("/mcp/allowed").isMissingNode() && !isListed("/mcp/allowed", server)) {
            offers.skip(server, Cause.EXCLUDED, "the setting mcp.allowed does not name it");
        } else if (isListed("/mcp/excluded", server)) {
            offers.skip(server, Cause.EXCLUDED, "the setting mcp.excluded names it");
        } else if (Stream.of("command", "url", "httpUrl", "tcp").noneMatch(keys::hasNonNull)) {
            offers.skip(server, Cause.INVALID, "it has neither a command nor a URL");
        } else if (server.scope() == Scope.PROJECT
                && !layers.get("/tools/approvalMode").asText().equals("yolo")) {
            offerIfApproved(server, keys);
        } else {
            offers.offer(server);
        }
    }

    private boolean isListed(String pointer, OfferedItem server) {
        return settings.layers().allWords(pointer).stream()
                .flatMap(glob -> GlobPattern.of(glob).stream())
                .anyMatch(glob -> glob.matches(server.name()));
    }

    private void offerIfApproved(OfferedItem server, JsonNode keys) {
        LoadTrace trace = offers.loads();
        JsonNode approval = trace.settings(settings.home().resolve("mcpApprovals.json"))
                .path(trace.dir().toString())
                .path(server.name());
        ObjectNode hashed = (ObjectNode) sorted(keys);
        boolean same = approval.path("hash")
                .asText()
                .equals(Digest.of(hashed.remove(NOT_HASHED).toString().getBytes(UTF_8))
                        .hex());
        // Qwen Code takes the digest after it has filled in variables and translated a type, which cannot be checked
        // here.
        boolean mayBeSame = same
                || keys.toString().contains("$")
                || (keys.has("type") && server.path().endsWith(".mcp.json"));
        String status = mayBeSame ? approval.path("status").asText() : "";
        if (status.equals("approved")) {
            offers.offer(server.assuming(!same));
        } else if (status.equals("rejected")) {
            offers.skip(server.assuming(!same), Cause.SWITCHED_OFF, "you rejected it");
        } else {
            offers.skip(
                    server,
                    Cause.NEEDS_APPROVAL,
                    "a project's server waits for `qwen mcp approve`, and again after each change");
        }
    }

    private static JsonNode sorted(JsonNode value) {
        if (!value.isObject()) {
            return value;
        }
        ObjectNode inOrder = JsonValues.object();
        value.properties().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(member -> inOrder.set(member.getKey(), sorted(member.getValue())));
        return inOrder;
    }
}
