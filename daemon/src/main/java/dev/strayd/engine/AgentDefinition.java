package dev.strayd.engine;

import dev.strayd.agent.Agent;
import dev.strayd.context.AgentLoader;
import dev.strayd.lint.LintCheck;
import java.util.List;

/**
 * Everything that strayd knows of one agent: its locations and outputs, models of its loading, and its own lint checks.
 */
public record AgentDefinition(Agent agent, List<AgentLoader> loaders, List<LintCheck> checks) {
    /** Defines an agent that rules are generated for, and whose loading is not modelled. */
    public static AgentDefinition of(Agent agent) {
        return new AgentDefinition(agent, List.of(), List.of());
    }
}
