package dev.strayd.agents.codex;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.strayd.agents.codex.CodexSettings.SettingsFolder;
import dev.strayd.context.ItemFile;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.context.TextFile;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds Codex's subagents: the tables under {@code agents} in its settings, and the files in each {@code agents} folder. */
record CodexSubagents(OfferTrace offers, CodexSettings settings) {
    private static final Set<String> OWN_KEYS = Set.of("name", "description", "nickname_candidates");

    void offer() {
        var strongestFirst = new ArrayList<OfferedItem>();
        for (SettingsFolder layer : settings.layers()) {
            var own = new ArrayList<OfferedItem>();
            for (OfferedItem item : findIn(layer)) {
                if (!layer.trusted()) {
                    offers.skip(item, Cause.UNTRUSTED, CodexSettings.NOT_TRUSTED);
                } else if (!item.entry().isEmpty()) {
                    own.add(item);
                } else if (strongestFirst.stream()
                        .noneMatch(weaker -> weaker.name().equals(item.name()))) {
                    offers.skip(item, Cause.INVALID, "it has no description");
                }
            }
            strongestFirst.addAll(0, own);
        }
        if (settings.merged().get("/agents/enabled").asBoolean(true)) {
            offers.offerFirstOfEachName(strongestFirst);
        } else {
            strongestFirst.forEach(item -> offers.skip(item, Cause.SWITCHED_OFF, "agents.enabled is off"));
        }
    }

    /** Returns a folder's subagents. One without a description has no entry, and keeps that of a weaker folder. */
    private List<OfferedItem> findIn(SettingsFolder layer) {
        LoadTrace trace = offers.loads();
        var items = new ArrayList<OfferedItem>();
        var declared = new HashSet<Path>();
        layer.keys()
                .path("agents")
                .propertyStream()
                .filter(table -> table.getValue().isObject())
                .forEach(table -> {
                    String name = table.getKey();
                    String description = table.getValue().path("description").asText();
                    Optional<Path> file = Optional.ofNullable(table.getValue().get("config_file"))
                            .flatMap(text -> trace.launch().expand(layer.folder(), text.asText()));
                    file.ifPresent(declared::add);
                    if (file.isEmpty()) {
                        items.add(item(name, layer.file(), layer, description, MissingNode.getInstance()));
                    } else if (!trace.disk().isFile(file.get())) {
                        offers.skip(Kind.SUBAGENT, name, layer.file(), Cause.MISSING, "its config_file does not exist");
                    } else {
                        read(file.get(), name, false)
                                .ifPresent(keys -> items.add(item(
                                        keys.path("name").asText(name),
                                        keys.has("description") ? file.get() : layer.file(),
                                        layer,
                                        keys.path("description").asText(description),
                                        keys)));
                    }
                });
        for (Path path : trace.disk().filesBelow(layer.folder().resolve("agents"))) {
            String name = path.getFileName().toString().replaceFirst("\\.(toml|md)$", "");
            if (path.toString().endsWith(".md")) {
                offers.skip(
                        Kind.SUBAGENT, name, path, Cause.WRONG_NAME, "only files that end in .toml are subagents here");
            } else if (path.toString().endsWith(".toml") && !declared.contains(path)) {
                read(path, name, true)
                        .ifPresent(keys -> items.add(item(
                                keys.path("name").asText(),
                                path,
                                layer,
                                keys.path("description").asText(),
                                keys)));
            }
        }
        return items;
    }

    private Optional<JsonNode> read(Path path, String name, boolean standsAlone) {
        TextFile file =
                offers.open(Kind.SUBAGENT, name, path).map(ItemFile::file).orElse(null);
        if (file == null) {
            return Optional.empty();
        }
        try {
            JsonNode keys = ConfigFormat.toml().parse(file.text());
            Optional<String> fault = faultIn(keys, file, standsAlone);
            fault.ifPresent(why -> offers.skip(Kind.SUBAGENT, name, path, Cause.INVALID, why));
            return fault.isEmpty() ? Optional.of(keys) : Optional.empty();
        } catch (SyntaxException e) {
            offers.skip(Kind.SUBAGENT, name, path, Cause.INVALID, "it is not valid TOML at line " + e.line());
            return Optional.empty();
        }
    }

    private Optional<String> faultIn(JsonNode keys, TextFile file, boolean standsAlone) {
        List<String> required = standsAlone ? List.of("name", "developer_instructions") : List.of();
        return keys.propertyStream()
                .map(Map.Entry::getKey)
                .filter(key -> !OWN_KEYS.contains(key) && !CodexKeys.isKnown(key))
                .findFirst()
                .map(key -> "it has a key that Codex does not know"
                        + (offers.loads().mayQuote(file) ? ": " + key : ""))
                .or(() -> CodexKeys.firstInvalid(keys).map(key -> key + " has a value that Codex does not take"))
                .or(() -> required.stream()
                        .filter(key -> keys.path(key).asText().isBlank())
                        .findFirst()
                        .map(key -> "it has no " + key));
    }

    private OfferedItem item(String name, Path path, SettingsFolder layer, String description, JsonNode keys) {
        String model = keys.has("model")
                ? "- This role's model is set to `" + keys.path("model").asText() + "` and cannot be changed.\n"
                : "";
        String entry = description.isBlank() ? "" : name.strip() + ": {\n" + description.strip() + "\n" + model + "}\n";
        return OfferedItem.of(
                Kind.SUBAGENT,
                name.strip(),
                path,
                layer.scope(),
                "in " + offers.loads().displayName(layer.folder()),
                entry);
    }
}
