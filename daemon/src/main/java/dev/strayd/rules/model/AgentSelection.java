package dev.strayd.rules.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.Agents;
import dev.strayd.rules.ruler.RulerToml;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Spelling;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Which agents a run is for. */
public final class AgentSelection {
    private AgentSelection() {}

    /** In the order of {@link Agents#ALL}. */
    public static List<Agent> of(@Nullable List<String> asked, RulerToml config) {
        if (asked != null) {
            return asked(asked);
        }
        List<String> defaults =
                config.get("default_agents").valueStream().map(JsonNode::asText).toList();
        List<Agent> listed = named(
                defaults, selector -> config.error(List.of("default_agents"), unknown(selector), suggestion(selector)));
        return Agents.GENERATED_FOR.stream()
                .filter(agent ->
                        config.of(agent).path("enabled").asBoolean(defaults.isEmpty() || listed.contains(agent)))
                .toList();
    }

    public static List<Agent> asked(List<String> selectors) {
        return named(
                selectors,
                selector -> ProblemException.badInput("unknown_agent", unknown(selector), suggestion(selector)));
    }

    public static List<Agent> named(List<String> selectors, Function<String, ProblemException> refusal) {
        var chosen = new HashSet<Agent>();
        for (String selector : selectors) {
            List<Agent> matches = Agents.matching(selector.strip());
            if (matches.isEmpty()) {
                throw refusal.apply(selector.strip());
            }
            chosen.addAll(matches);
        }
        return Agents.GENERATED_FOR.stream().filter(chosen::contains).toList();
    }

    public static String unknown(String selector) {
        return selector.isEmpty() ? "an agent's name is empty" : "unknown agent '" + selector + "'";
    }

    public static String suggestion(String selector) {
        List<String> ids = Agents.GENERATED_FOR.stream().map(Agent::id).toList();
        return Spelling.close(selector, ids)
                        .map(id -> "Did you mean '" + id + "'? ")
                        .orElse("") + "`strayctl rules agents` lists them.";
    }
}
