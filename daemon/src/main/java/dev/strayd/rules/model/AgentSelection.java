package dev.strayd.rules.model;

import dev.strayd.agent.Agent;
import dev.strayd.agent.AgentRegistry;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** Resolves the names that users give for agents: an id, or any part of an agent's full name. */
public final class AgentSelection {
    private final List<Agent> agents;

    public AgentSelection(AgentRegistry registry) {
        this.agents = registry.withOutputs();
    }

    /** Returns every agent that rules are generated for, in the registry's order. */
    public List<Agent> all() {
        return agents;
    }

    /** Returns the agent with this id or, if there is none, every agent whose name contains the selector. */
    public List<Agent> matching(String selector) {
        String lowerCase = selector.toLowerCase(Locale.ROOT);
        List<Agent> byId =
                agents.stream().filter(agent -> agent.id().equals(lowerCase)).toList();
        Predicate<Agent> byName = agent -> agent.name().toLowerCase(Locale.ROOT).contains(lowerCase);
        return !byId.isEmpty() || lowerCase.isEmpty()
                ? byId
                : agents.stream().filter(byName).toList();
    }

    /** Resolves the agents that a request names, and refuses an unknown one as bad input. */
    public List<Agent> requested(List<String> selectors) {
        return named(selectors, (cause, remedy) -> ProblemException.badInput("unknown_agent", cause, remedy));
    }

    /** Resolves selectors. For an unknown one, it throws what {@code refusal} makes of a cause and a remedy. */
    public List<Agent> named(List<String> selectors, BiFunction<String, String, ProblemException> refusal) {
        var chosen = new ArrayList<Agent>();
        for (String selector : selectors.stream().map(String::strip).toList()) {
            if (!chosen.addAll(matching(selector))) {
                String cause = selector.isEmpty() ? "an agent's name is empty" : "unknown agent '" + selector + "'";
                throw refusal.apply(cause, suggestion(selector));
            }
        }
        return agents.stream().filter(chosen::contains).toList();
    }

    public String suggestion(String selector) {
        Optional<String> close =
                Spelling.close(selector, agents.stream().map(Agent::id).toList());
        return close.map(id -> "Did you mean '" + id + "'? ").orElse("") + "`strayctl rules agents` lists them.";
    }
}
