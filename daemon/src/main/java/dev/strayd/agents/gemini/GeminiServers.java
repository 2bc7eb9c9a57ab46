package dev.strayd.agents.gemini;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the servers that Gemini CLI starts. In a folder that is not trusted it starts none, not even the user's. */
record GeminiServers(OfferTrace offers, GeminiSettings settings) {
    void offer(List<GeminiExtension> extensions) {
        var strongestFirst = new ArrayList<OfferedItem>();
        var startable = new HashSet<String>();
        // A stronger settings file replaces a server whole, while an extension's server only has its keys changed.
        settings.files()
                .forEach(file -> file.keys().path("mcpServers").forEachEntry((name, keys) -> {
                    strongestFirst.add(0, OfferedItem.server(name, file.path(), file.scope(), "under mcpServers"));
                    if (saysWhatToStart(keys)) {
                        startable.add(name);
                    } else {
                        startable.remove(name);
                    }
                }));
        for (GeminiExtension extension : extensions) {
            extension.manifest().path("mcpServers").forEachEntry((name, keys) -> {
                OfferedItem server = OfferedItem.server(
                                name,
                                extension.folder().resolve(GeminiExtension.MANIFEST),
                                Scope.USER,
                                "an extension's")
                        .fromPlugin(Optional.of(extension.name()));
                if (!extension.enabled()) {
                    offers.skip(server, Cause.SWITCHED_OFF, GeminiExtension.SWITCHED_OFF);
                    return;
                } else if (saysWhatToStart(keys) && startable.add(name)) {
                    strongestFirst.removeIf(other -> other.name().equals(name));
                }
                strongestFirst.add(server);
            });
        }
        settings.distrust()
                .ifPresentOrElse(
                        reason -> strongestFirst.forEach(server -> offers.skip(server, Cause.UNTRUSTED, reason)),
                        () -> offers.firstOfEachName(strongestFirst)
                                .forEach(server -> offerOne(server, startable.contains(server.name()))));
    }

    private void offerOne(OfferedItem server, boolean startable) {
        Path switchesFile = settings.home().resolve("mcp-server-enablement.json");
        JsonNode switches = GeminiSettings.readOrDrop(offers.loads(), switchesFile);
        List<String> allowed = allowed();
        if (!startable) {
            offers.skip(server, Cause.INVALID, "it has no command, url or httpUrl");
        } else if (settings.merged().allWords("/mcp/excluded").contains(server.name())) {
            offers.skip(server, Cause.EXCLUDED, "mcp.excluded names it");
        } else if (!allowed.isEmpty() && !allowed.contains(server.name())) {
            offers.skip(server, Cause.EXCLUDED, "mcp.allowed does not name it");
        } else if (switches.isMissingNode() && offers.loads().disk().exists(switchesFile)) {
            offers.skip(server, Cause.SWITCHED_OFF, "no server starts while mcp-server-enablement.json cannot be read");
        } else if (!switches.path(server.name().strip().toLowerCase(Locale.ROOT))
                .path("enabled")
                .asBoolean(true)) {
            offers.skip(server, Cause.SWITCHED_OFF, "mcp-server-enablement.json switches it off");
        } else {
            offers.offer(server);
        }
    }

    /** Returns the names that are on the list of every file that has one. */
    private List<String> allowed() {
        return settings.merged().files().stream()
                .map(file -> file.at("/mcp/allowed"))
                .filter(JsonNode::isArray)
                .map(list -> list.valueStream().map(JsonNode::asText).toList())
                .reduce((some, others) -> some.stream()
                        .filter(name -> others.stream().anyMatch(name::equalsIgnoreCase))
                        .toList())
                .orElse(List.of());
    }

    private static boolean saysWhatToStart(JsonNode server) {
        return Stream.of("command", "url", "httpUrl").anyMatch(server::hasNonNull);
    }
}
