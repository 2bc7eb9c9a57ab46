package dev.strayd.agents.cline;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.ItemFile;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.context.RejectedSettings;
import dev.strayd.formats.JsonValues;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reads the plugins in {@code ~/.agents/plugins}, which Cline holds strictly to the Agent Plugins specification.
 *
 * @param offerSkill lists a skill as Cline lists any other
 */
record ClineCliPlugins(OfferTrace offers, Consumer<OfferedItem> offerSkill) {
    private static final String SCHEMAS = "https://agent-plugins.org/schemas/1.0.0/";
    private static final Set<String> SKILL_KEYS =
            Set.of("name", "description", "license", "compatibility", "metadata", "allowed-tools");
    private static final int MAX_DESCRIPTION = 1024;

    void offerAllBut(List<String> disabled) {
        LoadTrace trace = offers.loads();
        for (Path folder : trace.disk().list(trace.launch().home().resolve(".agents/plugins"))) {
            Path manifest = folder.resolve("plugin.json");
            String name = read(manifest, "plugin.schema.json").path("name").asText();
            if (disabled.contains(name)) {
                offers.skip(
                        Kind.SETTINGS,
                        name,
                        manifest,
                        Cause.SWITCHED_OFF,
                        "your disabledAgentPlugins names the plugin");
            } else if (!name.isEmpty()) {
                trace.disk().list(folder.resolve("skills")).forEach(skill -> readSkill(name, skill));
                readServers(name, folder.resolve("mcp.json"));
            }
        }
    }

    private JsonNode read(Path file, String schema) {
        JsonNode top = offers.loads().strictSettings(file);
        if (top.isEmpty() || top.path("$schema").asText().equals(SCHEMAS + schema)) {
            return top;
        }
        offers.loads().reject(new RejectedSettings(file, 1, "its $schema must be " + SCHEMAS + schema));
        return JsonValues.object();
    }

    private void readSkill(String plugin, Path folder) {
        String name = folder.getFileName().toString();
        Path path = folder.resolve("SKILL.md");
        OfferedItem item = OfferedItem.of(
                        Kind.SKILL, (plugin + ":" + name).toLowerCase(Locale.ROOT), path, Scope.USER, "", "")
                .fromPlugin(Optional.of(plugin));
        offers.open(Kind.SKILL, item.name(), path)
                .ifPresent(file -> faultIn(file, name)
                        .ifPresentOrElse(
                                fault -> offers.skip(item, Cause.INVALID, fault), () -> offerSkill.accept(item)));
    }

    private static Optional<String> faultIn(ItemFile file, String folderName) {
        if (file.fault().isPresent()) {
            return file.fault();
        } else if (!file.text("name").equals(Optional.of(folderName.toLowerCase(Locale.ROOT)))) {
            return Optional.of("a plugin's skill must have the name of its folder, in lower case");
        } else if (file.text("description")
                .filter(text -> text.length() <= MAX_DESCRIPTION)
                .isEmpty()) {
            return Optional.of("a plugin's skill needs a description of up to " + MAX_DESCRIPTION + " characters");
        }
        return file.keys().propertyStream().allMatch(key -> SKILL_KEYS.contains(key.getKey()))
                ? Optional.empty()
                : Optional.of("its header has a key that the Agent Skills specification lacks");
    }

    private void readServers(String plugin, Path file) {
        for (Map.Entry<String, JsonNode> entry :
                read(file, "mcp.schema.json").path("mcpServers").properties()) {
            JsonNode server = entry.getValue();
            OfferedItem item = OfferedItem.server(entry.getKey(), file, Scope.USER, "from the plugin " + plugin)
                    .fromPlugin(Optional.of(plugin));
            String type = server.path("type").asText();
            if (type.equals("stdio")
                    ? server.path("command").asText().matches("\\./.+|[^\\s/]+")
                    : type.matches("sse|streamable-http") && server.path("url").isTextual()) {
                offers.offer(item);
            } else {
                offers.skip(
                        item,
                        Cause.INVALID,
                        "it needs a type, and a url or a command that is one word or starts with ./");
            }
        }
    }
}
