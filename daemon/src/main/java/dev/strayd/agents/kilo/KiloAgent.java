package dev.strayd.agents.kilo;

import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.agents.opencode.OpencodeLoader;
import dev.strayd.context.AgentProgram;
import dev.strayd.engine.AgentDefinition;
import dev.strayd.rules.generate.McpFormat;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.generate.SkillOutput;
import java.util.List;

/** Defines Kilo Code for the registry, with the model of its command line. */
public final class KiloAgent {
    private KiloAgent() {}

    public static AgentDefinition definition() {
        Agent agent = Agent.of(
                        "kilocode",
                        "Kilo Code",
                        Location.folder(".kilo/rules", ".md"),
                        Location.folder(".kilocode/rules", ".md"),
                        Location.file(".kilocoderules"),
                        Location.AGENTS_MD,
                        Location.file("CLAUDE.md"))
                .gets(
                        RulesOutput.agentsMd(),
                        McpOutput.at(".kilocode/mcp.json", McpFormat.STREAMABLE),
                        new SkillOutput(".claude/skills"));
        var loader = new OpencodeLoader(
                agent,
                "Kilo CLI",
                AgentProgram.of("kilo", "@kilocode/cli", "7.7.9"),
                new KiloDialect(),
                List.of("kilo.json", "kilo.jsonc", ".kilo", ".kilocode", ".kilocoderules"),
                "As OpenCode, and then the rules of the start directory and of your home folder, whatever their header or mode. `{file:PATH}` is an import. A project's file is left out if it uses `{env:NAME}` or reaches outside the project, even by a link");
        return new AgentDefinition(agent, List.of(loader), List.of());
    }
}
