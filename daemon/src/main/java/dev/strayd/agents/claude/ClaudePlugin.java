package dev.strayd.agents.claude;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.formats.JsonValues;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An enabled plugin, and where it keeps each kind of item.
 *
 * @param declarations the plugin's manifest and its marketplace's entry, each of which may name further paths
 * @param sharesRoot whether the plugin's folder is the whole marketplace, whose skills are not all its own
 */
record ClaudePlugin(String name, Path root, Scope scope, List<PluginDeclaration> declarations, boolean sharesRoot) {
    static final String MANIFEST = ".claude-plugin/plugin.json";

    record PluginDeclaration(Path file, JsonNode keys) {}

    String reason() {
        return "from the plugin " + name;
    }

    /** Returns the places that the key names, which replace the usual folder. */
    List<ItemPlace> places(String key, String usualFolder) {
        return placesAt(declares(key) ? declared(key) : List.of(root.resolve(usualFolder)));
    }

    /** Returns the places of skills. Those that are named add to the usual folder. */
    List<ItemPlace> skillPlaces(CachedFileSystem disk) {
        Path usual = root.resolve("skills");
        if (!declares("skills")) {
            boolean isOneSkill = !disk.exists(usual) && disk.isFile(root.resolve("SKILL.md"));
            return placesAt(List.of(isOneSkill ? root : usual));
        }
        return placesAt(Stream.concat(sharesRoot ? Stream.empty() : Stream.of(usual), declared("skills").stream())
                .toList());
    }

    /** Resolves a path from a declaration, which may not leave the plugin. */
    Optional<Path> resolve(JsonNode path) {
        return path.isTextual()
                ? CachedFileSystem.resolve(root, path.asText()).filter(found -> found.startsWith(root))
                : Optional.empty();
    }

    private boolean declares(String key) {
        return declarations.stream().anyMatch(declaration -> declaration.keys().has(key));
    }

    private List<Path> declared(String key) {
        return declarations.stream()
                .flatMap(declaration -> JsonValues.items(declaration.keys().path(key)).stream())
                .flatMap(path -> resolve(path).stream())
                .toList();
    }

    private List<ItemPlace> placesAt(List<Path> paths) {
        return paths.stream()
                .distinct()
                .map(path -> new ItemPlace(path, scope, Optional.of(name), reason()))
                .toList();
    }
}
