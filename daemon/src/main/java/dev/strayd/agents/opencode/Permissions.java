package dev.strayd.agents.opencode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.formats.JsonValues;
import dev.strayd.text.GlobPattern;
import java.util.ArrayList;
import java.util.List;

/** The permission rules of the agent that a conversation starts with. The last rule that matches decides. */
record Permissions(List<Rule> rules) {
    record Rule(String tool, String pattern, boolean denies) {}

    /**
     * @param override the rules in the agent's variable, which are merged like those of one more settings file
     * @param agent the settings of the starting agent, whose rules come after the general ones
     */
    static Permissions of(MergedSettings settings, JsonNode override, JsonNode agent) {
        var rules = new ArrayList<Rule>();
        ObjectNode general = JsonValues.object();
        settings.layers()
                .forEach(layer ->
                        MergedSettings.merge(general, asTable(layer.keys().path("permission"))));
        MergedSettings.merge(general, override);
        addRules(settings.table("tools"), general, rules);
        addRules(agent.path("tools"), asTable(agent.path("permission")), rules);
        return new Permissions(rules);
    }

    boolean denies(String tool, String subject) {
        return rules.stream()
                .filter(rule -> matches(rule.tool(), tool) && matches(rule.pattern(), subject))
                .reduce((earlier, later) -> later)
                .filter(Rule::denies)
                .isPresent();
    }

    /** Whether every tool of a server is denied, whatever its tools are called. */
    boolean deniesServer(String name) {
        String prefix = name.replaceAll("[^\\w-]", "_") + "_";
        boolean denied = false;
        for (Rule rule : rules) {
            boolean hides = rule.denies() && rule.pattern().equals("*");
            if (rule.tool().endsWith("*") && matches(rule.tool(), prefix)) {
                denied = hides;
            } else if (rule.tool().startsWith(prefix) && !hides) {
                denied = false;
            }
        }
        return denied;
    }

    private static JsonNode asTable(JsonNode permission) {
        return permission.isTextual() ? JsonValues.object().set("*", permission) : permission;
    }

    /** The older {@code tools} switches are rules too, which {@code permission} overrides. */
    private static void addRules(JsonNode tools, JsonNode permission, List<Rule> rules) {
        ObjectNode table = JsonValues.object();
        tools.properties()
                .forEach(tool -> table.put(tool.getKey(), tool.getValue().asBoolean() ? "allow" : "deny"));
        MergedSettings.merge(table, permission);
        table.properties()
                .forEach(tool -> asTable(tool.getValue())
                        .properties()
                        .forEach(rule -> rules.add(new Rule(
                                tool.getKey(),
                                rule.getKey(),
                                rule.getValue().asText().equals("deny")))));
    }

    /** Only {@code *} and {@code ?} are special, and both match a slash, which is therefore hidden from the glob. */
    private static boolean matches(String pattern, String subject) {
        String glob = pattern.replace('\\', '/')
                .replace('/', '\0')
                .replaceAll("\\*+", "*")
                .replace("[", "\\[");
        return GlobPattern.of(glob)
                .filter(compiled -> compiled.matches(subject.replace('/', '\0')))
                .isPresent();
    }
}
