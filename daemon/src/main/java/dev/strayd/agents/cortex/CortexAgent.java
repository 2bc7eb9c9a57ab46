package dev.strayd.agents.cortex;

import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.engine.AgentDefinition;
import java.util.List;

/** Defines Snowflake's Cortex Code for the registry. */
public final class CortexAgent {
    private CortexAgent() {}

    public static AgentDefinition definition() {
        Agent agent = Agent.of(
                "cortex",
                "Cortex Code",
                Location.file("CORTEX.md"),
                Location.file("SNOWFLAKE.md"),
                Location.file("RULES.md"),
                Location.AGENTS_MD,
                Location.file("CLAUDE.md"),
                Location.folder(".claude/rules", ".md"),
                Location.file(".cursorrules"),
                Location.folder(".cursor/rules", ".mdc"),
                Location.folder(".github/instructions", ".instructions.md"));
        return new AgentDefinition(agent, List.of(new CortexLoader(agent)), List.of());
    }
}
