package dev.strayd.agents.cursor;

import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.engine.AgentDefinition;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.rules.RuleEndingCheck;
import dev.strayd.rules.generate.McpFormat;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.generate.ScopedRuleOutput;
import dev.strayd.rules.generate.SkillOutput;
import dev.strayd.rules.generate.Subagent;
import dev.strayd.rules.generate.SubagentOutput;
import java.util.List;

/** Defines Cursor for the registry. */
public final class CursorAgent {
    private CursorAgent() {}

    public static AgentDefinition definition() {
        Agent agent = Agent.of(
                        "cursor",
                        "Cursor",
                        Location.folder(".cursor/rules", ".mdc"),
                        Location.file(".cursorrules"),
                        Location.AGENTS_MD,
                        Location.file("CLAUDE.md"))
                .withOwnFolder(".cursor")
                .gets(
                        RulesOutput.agentsMd(),
                        new ScopedRuleOutput(".cursor/rules", ".mdc", CursorHeader::write),
                        McpOutput.at(".cursor/mcp.json", McpFormat.UNTYPED),
                        new SkillOutput(".cursor/skills"),
                        new SubagentOutput(".cursor/agents", CursorAgent::subagent));
        var endings = new RuleEndingCheck(
                CursorHeader.FORMAT,
                LintRule.error("cursor-extension", "A Cursor rule ends in .md, and is ignored"),
                reason -> "Cursor ignores this file: its rules end in .mdc",
                "Rename it, and give it a header.");
        return new AgentDefinition(agent, List.of(new CursorLoader(agent)), List.of(endings, new CursorHeaderChecks()));
    }

    private static String subagent(Subagent subagent) {
        return subagent.asMarkdown(subagent.nameAndDescription()
                .put("model", subagent.model().orElse("inherit"))
                .put("readonly", subagent.isReadOnly())
                .put("is_background", subagent.keys().path("is_background").asBoolean()));
    }
}
