package dev.strayd.agents.opencode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agents.opencode.ConfigPlaces.Place;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.ItemFile;
import dev.strayd.formats.JsonValues;
import dev.strayd.spec.AgentContext.Cause;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Gathers the agents that settings and Markdown files define. The definitions of one name are merged, key by key. */
final class AgentDefinitions {
    record Definition(Place place, JsonNode keys) {
        boolean isInSettings() {
            return !place.path().toString().endsWith(".md");
        }
    }

    record Rejected(String name, Path path, Cause cause, String reason) {}

    private final ConfigPlaces places;
    private final MergedSettings settings;
    private final Map<String, List<Definition>> byName = new TreeMap<>();
    private final List<Rejected> rejected = new ArrayList<>();

    AgentDefinitions(ConfigPlaces places, MergedSettings settings) {
        this.places = places;
        this.settings = settings;
        for (SettingsLayer layer : settings.layers()) {
            layer.keys()
                    .path("agent")
                    .properties()
                    .forEach(agent -> define(agent.getKey(), layer.place(), agent.getValue()));
            if (places.disk().isDirectory(layer.path())) {
                readFolder(layer.place());
            }
        }
        for (SettingsLayer layer : settings.layers()) {
            layer.keys()
                    .path("mode")
                    .properties()
                    .forEach(mode -> define(mode.getKey(), layer.place(), asPrimary(mode.getValue())));
        }
    }

    /** Returns each name's definitions, the weakest first. */
    Map<String, List<Definition>> byName() {
        return byName;
    }

    List<Rejected> rejected() {
        return rejected;
    }

    ObjectNode merged(String name) {
        ObjectNode keys = JsonValues.object();
        byName.getOrDefault(name, List.of()).forEach(definition -> MergedSettings.merge(keys, definition.keys()));
        return keys;
    }

    Permissions permissions() {
        String starting = settings.lastWith("/default_agent")
                .map(layer -> layer.keys().path("default_agent").asText())
                .orElse(places.dialect().primaryAgents().get(0));
        return Permissions.of(
                settings,
                places.variableAsJson("PERMISSION"),
                merged(places.dialect().agentKey(starting)));
    }

    /** Returns the Markdown files in a folder's subfolder for one kind, which may be singular or plural, with their names. */
    static Map<Path, String> filesOf(String kind, Path folder, CachedFileSystem disk) {
        var names = new LinkedHashMap<Path, String>();
        for (Path top : List.of(folder.resolve(kind), folder.resolve(kind + "s"))) {
            disk.filesBelow(top).stream()
                    .filter(file -> file.toString().endsWith(".md"))
                    .forEach(file ->
                            names.put(file, top.relativize(file).toString().replaceFirst("\\.md$", "")));
        }
        return names;
    }

    private void readFolder(Place folder) {
        filesOf("agent", folder.path(), places.disk())
                .forEach((path, name) -> read(folder.at(path), name, keys -> keys));
        filesOf("mode", folder.path(), places.disk()).forEach((path, name) -> {
            if (!name.contains("/")) {
                read(folder.at(path), name, AgentDefinitions::asPrimary);
            }
        });
    }

    private void read(Place place, String name, UnaryOperator<JsonNode> adjust) {
        ItemFile item = places.disk().read(place.path()).map(ItemHeaders::parse).orElse(null);
        if (item == null) {
            rejected.add(new Rejected(name, place.path(), Cause.UNREADABLE, "it is not a file that can be read"));
            return;
        }
        ObjectNode keys = JsonValues.object();
        MergedSettings.merge(keys, item.keys());
        places.dialect().normaliseAgent(keys);
        String consequence = places.dialect().stopsAtInvalidFile()
                ? ", and " + places.trace().agentName() + " does not start until that is corrected"
                : "";
        Optional<String> fault = item.fault()
                .filter(unused -> !ItemHeaders.passesForNone(item))
                .or(() -> SettingsSchema.faultInAgent(keys).map(wrong -> wrong + consequence));
        new References(places)
                .refusalOf(place, item.file(), item.body())
                .or(() -> fault.map(reason -> new References.Refusal(Cause.INVALID, reason)))
                .ifPresentOrElse(
                        refusal -> rejected.add(new Rejected(name, place.path(), refusal.cause(), refusal.reason())),
                        () -> defineByFile(item.text("name").orElse(name), place, adjust.apply(keys)));
    }

    private void defineByFile(String name, Place place, JsonNode keys) {
        List<Definition> inSettings = byName.getOrDefault(name, List.of()).stream()
                .filter(Definition::isInSettings)
                .toList();
        define(name, place, keys);
        if (places.dialect().settingsOutrankPrimaryFile() && isPrimary(keys) && !inSettings.isEmpty()) {
            define(name, place, JsonValues.object().put("mode", "all"));
            inSettings.forEach(definition -> define(name, definition.place(), definition.keys()));
        }
    }

    static boolean isPrimary(JsonNode keys) {
        return keys.path("mode").asText().equals("primary");
    }

    private void define(String name, Place place, JsonNode keys) {
        byName.computeIfAbsent(places.dialect().agentKey(name), unused -> new ArrayList<>())
                .add(new Definition(place, keys));
    }

    private static JsonNode asPrimary(JsonNode keys) {
        ObjectNode primary = JsonValues.object();
        MergedSettings.merge(primary, keys);
        return primary.put("mode", "primary");
    }
}
