package dev.strayd.rules.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.agent.Delivery;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.TomlFormat;
import dev.strayd.formats.YamlFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A subagent in each agent's own form. */
final class SubagentForms {
    private static final List<String> COMMON =
            List.of("name", "description", "tools", "model", "readonly", "is_background");
    private static final Map<String, String> COPILOT_TOOLS = Map.of(
            "Read",
            "read",
            "Grep",
            "search",
            "Glob",
            "search",
            "Bash",
            "execute",
            "Edit",
            "edit",
            "Write",
            "edit",
            "WebFetch",
            "web",
            "WebSearch",
            "web",
            "TodoWrite",
            "todo",
            "Task",
            "agent");

    private SubagentForms() {}

    static Path fileName(Subagent subagent, Delivery.SubagentForm form) {
        return form == Delivery.SubagentForm.CODEX
                ? Path.of(subagent.relative().toString().replaceFirst("\\.md$", ".toml"))
                : subagent.relative();
    }

    /** The source is in Claude Code's form, so only that agent can be given keys beyond the common ones. */
    static List<String> lostKeys(Subagent subagent, Delivery.SubagentForm form) {
        return subagent.keys()
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(key -> form != Delivery.SubagentForm.CLAUDE && !COMMON.contains(key))
                .toList();
    }

    static String of(Subagent subagent, Delivery.SubagentForm form) {
        ObjectNode given = subagent.keys();
        ObjectNode keys = JsonValues.object()
                .put("name", given.get("name").asText())
                .put("description", given.get("description").asText());
        String model = given.path("model").asText("inherit");
        boolean readonly = given.path("readonly").asBoolean();
        switch (form) {
            case CLAUDE -> {
                COMMON.stream().filter(given::has).forEach(key -> keys.set(key, given.get(key)));
                keys.setAll(given);
            }
            case CURSOR ->
                keys.put("model", model)
                        .put("readonly", readonly)
                        .put("is_background", given.path("is_background").asBoolean());
            case COPILOT -> {
                List<String> tools = given.path("tools")
                        .valueStream()
                        .flatMap(tool -> Stream.ofNullable(COPILOT_TOOLS.get(tool.asText())))
                        .distinct()
                        .toList();
                keys.put("user-invocable", true);
                putIf(!tools.isEmpty(), keys, "tools", JsonValues.words(tools));
                putIf(!model.equals("inherit"), keys, "model", TextNode.valueOf(model));
                putIf(readonly, keys, "disable-model-invocation", BooleanNode.TRUE);
            }
            case CODEX -> {
                keys.put("developer_instructions", subagent.body());
                putIf(!model.equals("inherit"), keys, "model", TextNode.valueOf(model));
                putIf(readonly, keys, "sandbox_mode", TextNode.valueOf("read-only"));
            }
        }
        return form == Delivery.SubagentForm.CODEX
                ? TomlFormat.dump(keys)
                : "---\n" + YamlFormat.dump(keys) + "---\n\n" + subagent.body();
    }

    private static void putIf(boolean condition, ObjectNode keys, String key, JsonNode value) {
        if (condition) {
            keys.set(key, value);
        }
    }
}
