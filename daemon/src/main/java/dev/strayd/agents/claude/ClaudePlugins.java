package dev.strayd.agents.claude;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agents.claude.ClaudePlugin.PluginDeclaration;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LoadTrace;
import dev.strayd.formats.JsonValues;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the plugins that Claude Code loads, and keeps the reason for each one that it does not. */
final class ClaudePlugins {
    /** A plugin that is not loaded, with the file that says so or is at fault. */
    record SkippedPlugin(String id, Path path, Cause cause, String reason) {}

    private final LoadTrace trace;
    private final ClaudeSettings settings;
    private final Path folder;
    private final Map<Path, JsonNode> parsed = new HashMap<>();
    private final List<SkippedPlugin> skipped = new ArrayList<>();

    ClaudePlugins(LoadTrace trace, ClaudeSettings settings) {
        this.trace = trace;
        this.settings = settings;
        this.folder = trace.launch().folder("CLAUDE_CODE_PLUGIN_CACHE_DIR").orElse(settings.config.resolve("plugins"));
    }

    List<SkippedPlugin> skipped() {
        return List.copyOf(skipped);
    }

    /** Returns the plugins that {@code enabledPlugins} switches on, in which the strongest settings file decides. */
    List<ClaudePlugin> fromMarketplaces() {
        var deciding = new LinkedHashMap<String, ClaudeSettings.ClaudeSettingsFile>();
        settings.layers.forEach(layer ->
                layer.keys().path("enabledPlugins").fieldNames().forEachRemaining(id -> deciding.put(id, layer)));
        var plugins = new ArrayList<ClaudePlugin>();
        deciding.forEach((id, layer) -> {
            if (!layer.keys().path("enabledPlugins").path(id).booleanValue()) {
                skip(id, layer.path(), Cause.SWITCHED_OFF, "enabledPlugins switches the plugin off");
            } else if (id.contains("@") && !id.matches(".*@(builtin|skills-dir|synced)")) {
                fromMarketplace(id, layer).ifPresent(plugins::add);
            }
        });
        return plugins;
    }

    /** Returns the plugins that lie among the skills, which need no marketplace. */
    List<ClaudePlugin> fromSkillFolders() {
        var plugins = new ArrayList<ClaudePlugin>();
        for (ItemPlace place : ItemPlace.of(trace, settings, "skills")) {
            for (Path root : trace.disk().list(place.path())) {
                Path manifest = root.resolve(ClaudePlugin.MANIFEST);
                String name = String.valueOf(root.getFileName());
                if (!trace.disk().isFile(manifest) || isSwitchedOff(root)) {
                    continue;
                }
                if (place.scope() == Scope.PROJECT && !settings.isTrusted()) {
                    skip(name, manifest, Cause.UNTRUSTED, "a project's plugin loads once you have trusted the folder");
                } else {
                    open(name, root, place.scope(), List.of(), false).ifPresent(plugins::add);
                }
            }
        }
        return plugins;
    }

    /** Whether a skill's folder is also a plugin, and the settings switch that off. */
    boolean isSwitchedOff(Path skillFolder) {
        JsonNode name = read(skillFolder.resolve(ClaudePlugin.MANIFEST)).path("name");
        return name.isTextual()
                && !settings.entry("enabledPlugins", name.asText() + "@skills-dir")
                        .asBoolean(true);
    }

    private Optional<ClaudePlugin> fromMarketplace(String id, ClaudeSettings.ClaudeSettingsFile layer) {
        String name = id.substring(0, id.lastIndexOf('@'));
        String market = id.substring(name.length() + 1);
        JsonNode known = read(folder.resolve("known_marketplaces.json")).path(market);
        JsonNode source = (known.isObject() ? known : settings.entry("extraKnownMarketplaces", market)).path("source");
        Path location = pathAt(known.path("installLocation"))
                .or(() -> pathAt(source.path("path")))
                .orElse(null);
        if (location == null) {
            return skip(id, layer.path(), Cause.MISSING, "the plugin's marketplace has not been added");
        }
        Path catalogue = trace.disk().isFile(location) ? location : location.resolve(".claude-plugin/marketplace.json");
        JsonNode entry = read(catalogue)
                .path("plugins")
                .valueStream()
                .filter(one -> one.path("name").asText().equals(name))
                .findFirst()
                .orElse(null);
        if (entry == null) {
            return skip(id, layer.path(), Cause.MISSING, "the plugin is not listed in its marketplace");
        }
        // A marketplace on this machine is read in place, even where a copy was installed.
        boolean inPlace = source.path("source").asText().matches("directory|file")
                && entry.path("source").isTextual();
        Optional<Path> root = inPlace
                ? CachedFileSystem.resolve(
                        catalogue.resolve("../..").normalize(),
                        entry.get("source").asText())
                : installed(id);
        if (root.filter(trace.disk()::isDirectory).isEmpty()) {
            return skip(id, layer.path(), Cause.MISSING, "the plugin is not installed for this project");
        }
        return open(
                name,
                root.get(),
                layer.scope(),
                List.of(new PluginDeclaration(catalogue, entry)),
                entry.path("source").asText().matches("\\./?"));
    }

    private Optional<Path> installed(String id) {
        List<Path> here = List.of(trace.dir(), settings.project, settings.mainCheckout);
        return JsonValues.items(read(folder.resolve("installed_plugins.json"))
                        .path("plugins")
                        .path(id))
                .stream()
                .filter(copy ->
                        pathAt(copy.path("projectPath")).map(here::contains).orElse(true))
                .flatMap(copy -> pathAt(copy.path("installPath")).stream())
                .findFirst();
    }

    private Optional<ClaudePlugin> open(
            String name, Path root, Scope scope, List<PluginDeclaration> listed, boolean sharesRoot) {
        Path file = root.resolve(ClaudePlugin.MANIFEST);
        JsonNode manifest = read(file);
        if (trace.disk().isFile(file) && !manifest.path("name").isTextual()) {
            return skip(name, file, Cause.INVALID, "the plugin's manifest is not JSON with a name");
        }
        List<PluginDeclaration> all = Stream.concat(Stream.of(new PluginDeclaration(file, manifest)), listed.stream())
                .toList();
        return Optional.of(new ClaudePlugin(manifest.path("name").asText(name), root, scope, all, sharesRoot));
    }

    private Optional<Path> pathAt(JsonNode value) {
        return value.isTextual() ? trace.launch().expand(settings.mainCheckout, value.asText()) : Optional.empty();
    }

    private JsonNode read(Path file) {
        return parsed.computeIfAbsent(file, unused -> ClaudeSchema.read(trace, file, SettingShape.ANY));
    }

    private Optional<ClaudePlugin> skip(String id, Path path, Cause cause, String reason) {
        skipped.add(new SkippedPlugin(id, path, cause, reason));
        return Optional.empty();
    }
}
