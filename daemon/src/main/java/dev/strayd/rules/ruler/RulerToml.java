package dev.strayd.rules.ruler;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Agent;
import dev.strayd.formats.SyntaxException;
import dev.strayd.formats.TomlFormat;
import dev.strayd.rules.model.AgentSelection;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.model.RuleSet;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Spelling;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A {@code ruler.toml} whose keys and types have been checked. */
final class RulerToml {
    static final String NAME = "ruler.toml";

    private static final String FLAG = "true or false";
    private static final String TEXT = "a string";
    private static final String WORDS = "a list of strings";
    private static final String STRATEGY = "\"merge\" or \"overwrite\"";
    private static final String TABLE = "a table";
    private static final String SERVER = "a server's table";

    /** The type that each allowed key must have. A star in a key stands for any name that is not listed. */
    private static final Map<String, String> KEYS = Stream.of(
                    Map.entry(
                            FLAG, "nested mcp.enabled gitignore.enabled gitignore.local backup.enabled skills.enabled"),
                    Map.entry(
                            FLAG,
                            "agents.enabled agents.include_in_rules agents.cleanup_orphaned agents.*.enabled agents.*.mcp.enabled"),
                    Map.entry(FLAG, "subagents.enabled subagents.include_in_rules subagents.cleanup_orphaned"),
                    Map.entry(
                            TEXT, "agents.*.output_path agents.*.output_path_instructions agents.*.output_path_config"),
                    Map.entry(WORDS, "default_agents"),
                    Map.entry(STRATEGY, "mcp.merge_strategy agents.*.mcp.merge_strategy"),
                    Map.entry(
                            TABLE,
                            "mcp mcp_servers gitignore backup skills agents subagents agents.* agents.*.mcp agents.*.mcp_servers"),
                    Map.entry(SERVER, "mcp_servers.* agents.*.mcp_servers.*"))
            .flatMap(group -> Stream.of(group.getValue().split(" ", -1)).map(key -> Map.entry(key, group.getKey())))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    private final Path file;
    private final TomlTable document;
    private final ObjectNode values;
    private final Map<String, String> tableOf = new HashMap<>();

    RulerToml(Path file, String text, AgentSelection agents, RecordingReader reader) {
        this.file = file;
        try {
            this.document = TomlFormat.document(text);
        } catch (SyntaxException e) {
            throw RecordingReader.error(file, e);
        }
        this.values = TomlFormat.valueOf(document);
        check(List.of(), "", values);
        if (values.has("subagents")) {
            reader.note(at(List.of("subagents")) + ": the keys of [subagents] now belong in [agents].");
        }
        for (Map.Entry<String, JsonNode> table : values.path("agents").properties()) {
            String name = table.getKey();
            if (table.getValue().isObject()) {
                agents.matching(name).forEach(agent -> tableOf.put(agent.id(), name));
                if (agents.matching(name).isEmpty()) {
                    reader.note(at(List.of("agents", name)) + ": [agents." + name + "] matches no agent. "
                            + agents.suggestion(name));
                }
            }
        }
    }

    Path file() {
        return file;
    }

    boolean flag(String pointer, boolean fallback) {
        return values.at(pointer).asBoolean(fallback);
    }

    boolean subagentsFlag(String key) {
        return flag("/agents/" + key, flag("/subagents/" + key, false));
    }

    JsonNode get(String key) {
        return values.path(key);
    }

    /** Returns the agent's own table. If several tables match the agent, the last one counts. */
    JsonNode of(Agent agent) {
        return values.path("agents").path(tableOf.getOrDefault(agent.id(), ""));
    }

    List<String> placeOf(Agent agent, String key) {
        return List.of("agents", tableOf.getOrDefault(agent.id(), ""), key);
    }

    Optional<RuleSet.ChosenPath> chosenPath(Agent agent, String key) {
        return Optional.of(of(agent).path(key).asText())
                .filter(text -> !text.isEmpty())
                .map(text -> new RuleSet.ChosenPath(text, file, line(placeOf(agent, key))));
    }

    String at(List<String> place) {
        return file + ", line " + line(place);
    }

    ProblemException error(List<String> place, String cause, String remedy) {
        return RecordingReader.error(file, line(place), cause, remedy);
    }

    private int line(List<String> place) {
        TomlPosition position = document.inputPositionOf(place);
        return position == null ? 1 : position.line();
    }

    private void check(List<String> above, String prefix, JsonNode table) {
        for (Map.Entry<String, JsonNode> field : table.properties()) {
            List<String> place =
                    Stream.concat(above.stream(), Stream.of(field.getKey())).toList();
            boolean listed = !field.getKey().contains(".") && KEYS.containsKey(prefix + field.getKey());
            String key = prefix + (listed ? field.getKey() : "*");
            String kind = KEYS.get(key);
            if (kind == null) {
                List<String> known = KEYS.keySet().stream()
                        .filter(name -> name.startsWith(prefix) && name.indexOf('.', prefix.length()) < 0)
                        .map(name -> name.substring(prefix.length()))
                        .sorted()
                        .toList();
                throw error(
                        place,
                        "unknown key '" + String.join(".", place) + "'",
                        "Did you mean '"
                                + Spelling.nearest(field.getKey(), known).orElse("") + "'?");
            }
            if (!fits(field.getValue(), kind)) {
                throw error(place, "'" + String.join(".", place) + "' must be " + kind, "Correct it.");
            }
            if (kind.equals(TABLE)) {
                check(place, key + ".", field.getValue());
            }
        }
    }

    private static boolean fits(JsonNode value, String kind) {
        return switch (kind) {
            case FLAG -> value.isBoolean();
            case TEXT -> value.isTextual();
            case WORDS -> value.isArray() && value.valueStream().allMatch(JsonNode::isTextual);
            case STRATEGY -> Set.of("merge", "overwrite").contains(value.asText());
            default -> value.isObject();
        };
    }
}
