package dev.strayd.agents.codex;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.AgentVersion;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.formats.JsonValues;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A plugin in Codex's cache that the settings name.
 *
 * @param id the plugin and its marketplace, as {@code NAME@MARKETPLACE}
 * @param options the plugin's table in the settings
 */
record CodexPlugin(
        String id, Path folder, Path manifestFile, JsonNode manifest, LayeredSettings options, boolean enabled) {
    static List<CodexPlugin> allOf(LoadTrace trace, CodexSettings settings) {
        boolean supported = settings.merged().get("/features/plugins").asBoolean(true);
        var plugins = new ArrayList<CodexPlugin>();
        settings.entriesOf("plugins").forEach((id, options) -> {
            if (id.matches("[\\w-][\\w.-]*@[\\w-]+")) {
                Path versions = settings.home().resolve(id.replaceFirst("(.*)@(.*)", "plugins/cache/$2/$1"));
                activeVersion(trace.disk(), versions)
                        .ifPresent(folder -> manifestIn(trace.disk(), folder)
                                .ifPresent(file -> plugins.add(new CodexPlugin(
                                        id,
                                        folder,
                                        file,
                                        trace.settings(file),
                                        options,
                                        supported && options.get("/enabled").asBoolean(true)))));
            }
        });
        return plugins;
    }

    static Optional<Path> manifestIn(CachedFileSystem disk, Path folder) {
        return Stream.of(".codex-plugin/plugin.json", ".claude-plugin/plugin.json")
                .map(folder::resolve)
                .filter(disk::isFile)
                .findFirst();
    }

    /** Returns the places that a key of the manifest names, which replace the usual one. */
    List<Path> places(String key, String usual) {
        List<Path> named = JsonValues.items(manifest.path(key)).stream()
                .map(JsonNode::asText)
                .filter(text -> text.startsWith("./"))
                .flatMap(text -> CachedFileSystem.resolve(folder, text).stream())
                .filter(path -> path.startsWith(folder))
                .toList();
        return named.isEmpty() ? List.of(folder.resolve(usual)) : named;
    }

    /** A version called {@code local} beats any number. */
    private static Optional<Path> activeVersion(CachedFileSystem disk, Path versions) {
        return disk.list(versions).stream()
                .filter(disk::isDirectory)
                .max(Comparator.comparing((Path folder) -> folder.endsWith("local"))
                        .thenComparing(folder -> AgentVersion.parse(
                                        folder.getFileName().toString())
                                .orElse(new AgentVersion("0.0")))
                        .thenComparing(Path::toString));
    }
}
