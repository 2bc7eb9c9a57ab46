package dev.strayd.agents.codex;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agents.codex.CodexSettings.SettingsFolder;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Models what Codex tells its model that it can use. */
record CodexOffers(OfferTrace offers, CodexSettings settings) {
    static void trace(OfferTrace offers) {
        new CodexOffers(offers, CodexSettings.of(offers.loads())).offerAll();
    }

    private void offerAll() {
        List<CodexPlugin> plugins = CodexPlugin.allOf(offers.loads(), settings);
        new CodexSkillList(offers, settings).offer(new CodexSkillSearch(offers, settings).find(plugins));
        new CodexSubagents(offers, settings).offer();
        settings.layers().forEach(this::skipPrompts);
        var servers = new ArrayList<OfferedItem>();
        Map<String, LayeredSettings> configured = settings.entriesOf("mcp_servers");
        configured.forEach((name, keys) ->
                configuredServer(name).filter(server -> starts(server, keys)).ifPresent(servers::add));
        settings.layers().stream()
                .filter(layer -> !layer.trusted())
                .forEach(layer -> layer.keys()
                        .path("mcp_servers")
                        .fieldNames()
                        .forEachRemaining(name -> offers.skip(
                                Kind.SERVER, name, layer.file(), Cause.UNTRUSTED, CodexSettings.NOT_TRUSTED)));
        plugins.forEach(plugin -> servers.addAll(serversOf(plugin, configured.keySet())));
        offers.offerFirstOfEachName(servers);
    }

    private void skipPrompts(SettingsFolder layer) {
        offers.loads().disk().list(layer.folder().resolve("prompts")).stream()
                .filter(path -> path.toString().endsWith(".md"))
                .forEach(path -> offers.skip(
                        Kind.COMMAND,
                        path.getFileName().toString().replaceFirst("\\.md$", ""),
                        path,
                        Cause.MANUAL,
                        "Codex tells the model of no prompt; a skill would be listed"));
    }

    /** A server's keys are merged from all folders, so it belongs to the strongest that says what to start. */
    private Optional<OfferedItem> configuredServer(String name) {
        var strongestFirst = new ArrayList<OfferedItem>();
        for (SettingsFolder layer : settings.inForce()) {
            JsonNode keys = layer.keys().path("mcp_servers").path(name);
            if (keys.has("command") || keys.has("args") || keys.has("url")) {
                strongestFirst.add(0, OfferedItem.server(name, layer.file(), layer.scope(), "under mcp_servers"));
            }
        }
        return offers.firstOfEachName(strongestFirst).stream().findFirst();
    }

    private List<OfferedItem> serversOf(CodexPlugin plugin, Set<String> configured) {
        boolean inline = plugin.manifest().path("mcpServers").isObject();
        Path file = inline
                ? plugin.manifestFile()
                : plugin.places("mcpServers", ".mcp.json").get(0);
        JsonNode content = offers.loads().settings(file);
        var servers = new ArrayList<OfferedItem>();
        (content.has("mcpServers") ? content.path("mcpServers") : content).forEachEntry((name, keys) -> {
            OfferedItem server =
                    OfferedItem.server(name, file, Scope.USER, "a plugin's").fromPlugin(Optional.of(plugin.id()));
            if (!plugin.enabled()) {
                offers.skip(server, Cause.SWITCHED_OFF, "its plugin is switched off");
            } else if (configured.contains(name)) {
                offers.skip(server, Cause.SHADOWED, "config.toml has a server of the same name");
            } else if (starts(
                    server,
                    new LayeredSettings(
                            List.of(keys, plugin.options().get("/mcp_servers").path(name))))) {
                servers.add(server);
            }
        });
        return servers;
    }

    /** Whether the model gets the server's tools. If not, the reason is recorded. */
    private boolean starts(OfferedItem server, LayeredSettings keys) {
        if (!keys.get("/enabled").asBoolean(true)) {
            offers.skip(server, Cause.SWITCHED_OFF, "it has enabled = false");
        } else if (keys.get("/enabled_tools").isArray()
                && keys.get("/enabled_tools").isEmpty()) {
            offers.skip(server, Cause.SWITCHED_OFF, "its enabled_tools is empty");
        } else if (!server.name().matches("[\\w:@/.-]+")) {
            offers.skip(server, Cause.INVALID, "its name has a space or another character that Codex refuses");
        } else if (keys.get("/command").isMissingNode() && keys.get("/url").isMissingNode()) {
            offers.skip(server, Cause.INVALID, "it has neither a command nor a url");
        } else {
            return true;
        }
        return false;
    }
}
