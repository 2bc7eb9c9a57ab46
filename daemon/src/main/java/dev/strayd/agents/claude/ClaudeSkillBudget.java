package dev.strayd.agents.claude;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Unit;
import dev.strayd.spec.AgentContext.When;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Fits the list of skills into its budget as Claude Code does. Every name stays. The built-in skills keep their
 * descriptions, and the others get theirs while there is room, the most used first.
 */
record ClaudeSkillBudget(LoadTrace trace, ClaudeSettings settings) {
    /** The lengths of the built-in skills' entries in the newest recorded release. */
    private static final Map<String, Integer> BUILT_IN = Map.ofEntries(
            Map.entry("dataviz", 1447),
            Map.entry("update-config", 707),
            Map.entry("keybindings-help", 248),
            Map.entry("code-review", 1075),
            Map.entry("simplify", 188),
            Map.entry("fewer-permission-prompts", 191),
            Map.entry("loop", 344),
            Map.entry("claude-api", 1186),
            Map.entry("workflow-authoring", 252),
            Map.entry("run", 368),
            Map.entry("plugin-authoring", 275));

    /** The built-in commands, which come last, and so are the first to lose their descriptions. */
    private static final List<String> BUILT_IN_COMMANDS = List.of("init", "security-review");

    private static final double DEFAULT_FRACTION = 0.01;
    private static final long HALF_LIFE = Duration.ofDays(7).toMillis();

    /** @param label gives an item's entry without its description */
    List<OfferedItem> fit(List<OfferedItem> items, Function<OfferedItem, String> label) {
        List<OfferedItem> atStart =
                items.stream().filter(item -> item.when() == When.START).toList();
        if (atStart.isEmpty()) {
            return items;
        }
        long max = Math.max(0, budget() - builtInChars(atStart));
        List<AgentContext.Part> parts = atStart.stream()
                .map(item -> new AgentContext.Part(item.path(), item.entry().length() + 1))
                .toList();
        trace.addLimit("skill descriptions", Unit.CHARS, parts, max, true);
        if (parts.stream().mapToLong(AgentContext.Part::used).sum() <= max) {
            return items;
        }
        long room = max
                - atStart.stream()
                        .mapToLong(item -> label.apply(item).length() + 1)
                        .sum();
        var cut = new HashSet<OfferedItem>();
        for (OfferedItem item : mostUsedFirst(atStart)) {
            int cost = item.entry().length() - label.apply(item).length();
            if (cost <= room) {
                room -= cost;
            } else if (cost > 0) {
                cut.add(item);
            }
        }
        String why = String.format(
                Locale.ROOT, "only its name is sent: the list of skills is over its %,d characters", budget());
        return items.stream()
                .map(item -> cut.contains(item) ? item.cutTo(label.apply(item), why) : item)
                .toList();
    }

    /** Returns the budget in characters, which is a share of the model's context window unless a variable sets it. */
    private long budget() {
        String fixed = settings.variable("SLASH_COMMAND_TOOL_CHAR_BUDGET");
        if (fixed.matches("[1-9]\\d{0,11}")) {
            return Long.parseLong(fixed);
        }
        String model = Optional.of(settings.variable("ANTHROPIC_MODEL"))
                .filter(name -> !name.isEmpty())
                .orElse(settings.merged.get("/model").asText());
        boolean older = model.matches(".*(claude-3|(haiku|sonnet|opus)-4(?!-[7-9])).*");
        boolean large = (!older || model.endsWith("[1m]")) && !settings.isOn("CLAUDE_CODE_DISABLE_1M_CONTEXT");
        int charsPerToken = older ? 4 : 3;
        return Math.round((large ? 1_000_000 : 200_000)
                * charsPerToken
                * settings.merged.get("/skillListingBudgetFraction").asDouble(DEFAULT_FRACTION));
    }

    /** Returns what the built-in entries take, each with its line break, less the one that the last entry lacks. */
    private long builtInChars(List<OfferedItem> own) {
        boolean off = settings.merged.get("/disableBundledSkills").asBoolean()
                || settings.isOn("CLAUDE_CODE_DISABLE_BUNDLED_SKILLS");
        Set<String> replaced = own.stream().map(OfferedItem::name).collect(Collectors.toSet());
        return Stream.concat(BUILT_IN.keySet().stream(), BUILT_IN_COMMANDS.stream())
                        .filter(name -> !replaced.contains(name) && (!off || name.equals("plugin-authoring")))
                        .mapToLong(name -> switch (settings.entry("skillOverrides", name)
                                .asText()) {
                            case "off", "user-invocable-only" -> 0;
                            case "name-only" -> name.length() + 3;
                            default -> BUILT_IN.getOrDefault(name, name.length() + 2) + 1;
                        })
                        .sum()
                - 1;
    }

    /** Sorts by the count of uses, which fades with age. The latest use of any skill stands in for the present. */
    private List<OfferedItem> mostUsedFirst(List<OfferedItem> items) {
        JsonNode usage = settings.state().path("skillUsage");
        long latest = usage.valueStream()
                .mapToLong(use -> use.path("lastUsedAt").asLong())
                .max()
                .orElse(0);
        return items.stream()
                .sorted(Comparator.comparingDouble(item -> {
                    JsonNode use = usage.path(item.name());
                    double age = latest - use.path("lastUsedAt").asDouble();
                    return -use.path("usageCount").asDouble() * Math.max(Math.pow(0.5, age / HALF_LIFE), 0.1);
                }))
                .toList();
    }
}
