package dev.strayd.rules.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.Delivery;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.rules.model.Rule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What one agent's settings files get: the way to its rules, and its servers. */
record SettingsParts(Agent agent, OutputPaths paths, DesiredOutputs desired) {
    /** The table under a key, made if it is missing or something else. */
    static ObjectNode table(ObjectNode parent, String key) {
        return parent.get(key) instanceof ObjectNode table ? table : parent.putObject(key);
    }

    void pointAt(Path rulesFile, List<Rule> rules) {
        Delivery gets = agent.gets();
        JsonNode name = TextNode.valueOf(paths.relative(rulesFile));
        if (gets.has(Delivery.Trait.READ_LIST)) {
            configured().or(() -> paths.usual(".aider.conf.yml")).ifPresent(file -> {
                desired.ignoredFiles().add(file);
                desired.add(
                        file,
                        agent,
                        ConfigFormat.yaml(),
                        new DesiredOutputs.SettingsPatch(
                                Set.of("read"), true, settings -> include(settings, "read", List.of(name))));
            });
        }
        if (gets.has(Delivery.Trait.CONTEXT_FILE_NAME)) {
            boolean nested = gets.has(Delivery.Trait.NESTED_CONTEXT_FILE_NAME);
            configured()
                    .filter(file -> nested)
                    .or(() -> paths.usual(gets.mcp().orElseThrow().path()))
                    .ifPresent(file -> desired.add(
                            file,
                            agent,
                            ConfigFormat.json(),
                            new DesiredOutputs.SettingsPatch(
                                    Set.of("contextFileName", "context"),
                                    false,
                                    settings -> nameContext(settings, name, nested))));
        }
        if (gets.has(Delivery.Trait.LISTS_SOURCES)) {
            rules.stream()
                    .filter(rule -> !rule.file().startsWith(paths.folder().project()))
                    .findFirst()
                    .ifPresent(rule -> paths.reader()
                            .note(agent.name() + " reads rules from the project, so it will not find " + rule.file()
                                    + "."));
            List<JsonNode> entries = rules.stream()
                    .filter(rule -> rule.isFor(agent))
                    .flatMap(SettingsParts::entriesOf)
                    .toList();
            desired.add(
                    rulesFile,
                    agent,
                    ConfigFormat.json(),
                    new DesiredOutputs.SettingsPatch(
                            Set.of("rules"), true, settings -> include(settings, "rules", entries)));
        }
    }

    /** With MCP off the servers are empty, and those from earlier runs are left as they are. */
    void serve(Optional<Map<String, ObjectNode>> servers, boolean overwrite, Optional<Path> rulesFile) {
        Delivery gets = agent.gets();
        Delivery.Mcp mcp = gets.mcp().orElseThrow();
        ConfigFormat format = mcp.path().endsWith(".toml") ? ConfigFormat.toml() : ConfigFormat.json();
        boolean some = servers.filter(found -> !found.isEmpty()).isPresent();
        for (Path file : mcpFiles(mcp, rulesFile)) {
            if (some || gets.has(Delivery.Trait.ALWAYS_IGNORED)) {
                desired.ignoredFiles().add(file);
            }
            servers.map(found -> new ServerMerge(mcp, found, overwrite, paths.reader()))
                    .ifPresent(merge -> desired.add(
                            file,
                            agent,
                            format,
                            new DesiredOutputs.SettingsPatch(
                                    merge.keys(), some && !gets.has(Delivery.Trait.NO_BACKUP), merge::into)));
            if (gets.has(Delivery.Trait.ALWAYS_WRITTEN)) {
                desired.add(
                        file,
                        agent,
                        format,
                        new DesiredOutputs.SettingsPatch(Set.of(), true, settings -> table(settings, mcp.key())));
            }
        }
    }

    private List<Path> mcpFiles(Delivery.Mcp mcp, Optional<Path> rulesFile) {
        if (agent.gets().has(Delivery.Trait.LISTS_SOURCES)) {
            return Stream.concat(rulesFile.stream(), configured().stream())
                    .distinct()
                    .toList();
        }
        // For Aider that key names the YAML file.
        return configured()
                .filter(file -> !agent.gets().has(Delivery.Trait.READ_LIST))
                .or(() -> paths.usual(mcp.path()))
                .stream()
                .toList();
    }

    private Optional<Path> configured() {
        return paths.configured(agent, List.of("output_path_config"));
    }

    private static void nameContext(ObjectNode settings, JsonNode name, boolean nested) {
        JsonNode old = settings.path("contextFileName");
        if (old.isArray()) {
            include(settings, "contextFileName", List.of(name));
        } else {
            settings.set("contextFileName", name);
        }
        if (nested) {
            include(
                    table(settings, "context"),
                    "fileName",
                    Stream.concat(JsonValues.items(old).stream(), Stream.of(name))
                            .toList());
        }
    }

    /** Adds to a list, or to a single value, which becomes one. */
    private static void include(ObjectNode parent, String key, List<JsonNode> wanted) {
        var items = new ArrayList<>(JsonValues.items(parent.path(key)));
        List<JsonNode> missing =
                wanted.stream().distinct().filter(item -> !items.contains(item)).toList();
        if (!missing.isEmpty() || !parent.has(key)) {
            items.addAll(missing);
            parent.set(key, JsonValues.list(items));
        }
    }

    private static Stream<JsonNode> entriesOf(Rule rule) {
        return (rule.paths().isEmpty() ? List.of("**/*") : rule.paths())
                .stream()
                        .map(glob ->
                                JsonValues.object().put("filePathMatches", glob).put("rulesPaths", rule.name()));
    }
}
