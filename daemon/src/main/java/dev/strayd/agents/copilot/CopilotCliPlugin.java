package dev.strayd.agents.copilot;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferTrace;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A plugin that is installed in Copilot's command line and switched on. */
record CopilotCliPlugin(String name, Path folder, Path manifestFile, JsonNode manifest) {
    private static final List<String> MANIFESTS =
            List.of(".plugin/plugin.json", "plugin.json", ".github/plugin/plugin.json", ".claude-plugin/plugin.json");

    static List<CopilotCliPlugin> installed(OfferTrace offers, CopilotCliSettings settings) {
        LoadTrace trace = offers.loads();
        var plugins = new ArrayList<CopilotCliPlugin>();
        for (JsonNode entry : settings.state().path("installedPlugins")) {
            String name = entry.path("name").asText();
            String id = name + "@" + entry.path("marketplace").asText();
            Path folder = CachedFileSystem.resolve(
                            settings.home(),
                            entry.path("cache_path")
                                    .asText("installed-plugins/"
                                            + entry.path("marketplace").asText() + "/" + name))
                    .orElse(null);
            if (folder == null) {
                continue;
            }
            Path manifest = MANIFESTS.stream()
                    .map(folder::resolve)
                    .filter(trace.disk()::isFile)
                    .findFirst()
                    .orElse(folder.resolve("plugin.json"));
            if (settings.isPluginOn(id, entry)) {
                plugins.add(new CopilotCliPlugin(name, folder, manifest, CopilotCliSettings.readFile(trace, manifest)));
            } else {
                offers.skip(
                        Kind.SETTINGS,
                        name,
                        manifest,
                        Cause.SWITCHED_OFF,
                        "the plugin is installed, but enabledPlugins does not switch it on");
            }
        }
        return plugins;
    }

    /** Returns the folders that the manifest names for a kind of item, or else the folder of that kind's name. */
    List<Path> foldersOf(String kind) {
        return new LayeredSettings(List.of(manifest))
                .words("/" + kind, List.of(kind)).stream()
                        .flatMap(place -> CachedFileSystem.resolve(folder, place).stream())
                        .filter(place -> place.startsWith(folder))
                        .toList();
    }

    CopilotCliSource source() {
        return new CopilotCliSource(Scope.USER, "plugin", Optional.of(name), "from the plugin " + name);
    }
}
