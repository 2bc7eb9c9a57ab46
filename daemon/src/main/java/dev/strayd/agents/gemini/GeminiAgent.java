package dev.strayd.agents.gemini;

import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.engine.AgentDefinition;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.generate.McpOutput.McpQuirk;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.generate.SkillOutput;
import java.util.List;

/** Defines Gemini CLI for the registry. */
public final class GeminiAgent {
    private GeminiAgent() {}

    public static AgentDefinition definition() {
        Agent agent = Agent.of("gemini-cli", "Gemini CLI", Location.file("GEMINI.md"))
                .withOwnFolder(".gemini")
                .gets(
                        RulesOutput.agentsMd(),
                        new ContextFilePointer(".gemini/settings.json", true),
                        McpOutput.amongSettings(
                                ".gemini/settings.json",
                                "mcpServers",
                                (name, server) -> server.without("type"),
                                McpQuirk.NO_BACKUP),
                        new SkillOutput(".gemini/skills"));
        return new AgentDefinition(agent, List.of(new GeminiLoader(agent)), List.of(new AccidentalImportCheck()));
    }
}
