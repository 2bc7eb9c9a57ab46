package dev.strayd.agents.windsurf;

import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.engine.AgentDefinition;
import dev.strayd.lint.rules.RuleEndingCheck;
import dev.strayd.rules.generate.McpFormat;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.generate.ScopedRuleOutput;
import dev.strayd.rules.generate.SkillOutput;
import dev.strayd.spec.AgentContext.Scope;
import java.util.List;

/** Defines Windsurf for the registry. */
public final class WindsurfAgent {
    private WindsurfAgent() {}

    public static AgentDefinition definition() {
        Agent agent = Agent.of(
                        "windsurf",
                        "Windsurf",
                        Location.folder(".windsurf/rules", ".md"),
                        Location.folder(".devin/rules", ".md"),
                        Location.file(".codeium/windsurf/memories/global_rules.md")
                                .withScope(Scope.USER),
                        Location.file(".windsurfrules"),
                        Location.AGENTS_MD)
                .withOwnFolder(".windsurf")
                .gets(
                        RulesOutput.agentsMd(),
                        new ScopedRuleOutput(".windsurf/rules", ".md", WindsurfHeader::write),
                        McpOutput.at(".windsurf/mcp_config.json", McpFormat.UNTYPED),
                        new SkillOutput(".windsurf/skills"));
        var endings = new RuleEndingCheck(WindsurfHeader.FORMAT, agent.name());
        return new AgentDefinition(agent, List.of(new WindsurfLoader(agent)), List.of(endings));
    }
}
