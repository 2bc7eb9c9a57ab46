package dev.strayd.agents.claude;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.engine.AgentDefinition;
import dev.strayd.formats.JsonValues;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.rules.RuleEndingCheck;
import dev.strayd.rules.generate.McpFormat;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.generate.ScopedRuleOutput;
import dev.strayd.rules.generate.SkillOutput;
import dev.strayd.rules.generate.Subagent;
import dev.strayd.rules.generate.SubagentOutput;
import dev.strayd.spec.AgentContext.Scope;
import java.util.List;

/** Defines Claude Code for the registry. */
public final class ClaudeAgent {
    private ClaudeAgent() {}

    public static AgentDefinition definition() {
        Agent agent = Agent.of(
                        "claude",
                        "Claude Code",
                        Location.file(".claude/CLAUDE.md"),
                        Location.file("CLAUDE.md"),
                        Location.file("CLAUDE.local.md").withScope(Scope.LOCAL),
                        Location.folder(".claude/rules", ".md"),
                        Location.AGENTS_MD)
                .withOwnFolder(".claude")
                .gets(
                        RulesOutput.at("CLAUDE.md"),
                        new ScopedRuleOutput(".claude/rules", ".md", ClaudeHeader.FORMAT),
                        McpOutput.at(".mcp.json", McpFormat.HTTP_OR_SSE),
                        new SkillOutput(".claude/skills"),
                        new SubagentOutput(".claude/agents", new ClaudeSubagentFormat()));
        List<LintCheck> checks = List.of(
                new ClaudeImportChecks(),
                new ClaudeExcludesCheck(),
                new RuleEndingCheck(ClaudeHeader.FORMAT, agent.name()));
        return new AgentDefinition(agent, List.of(new ClaudeLoader(agent)), checks);
    }

    /** Subagents' sources are in Claude Code's own form, so it gets every key, with the common ones first. */
    private static final class ClaudeSubagentFormat implements SubagentOutput.SubagentFormat {
        @Override
        public String render(Subagent subagent) {
            ObjectNode keys =
                    McpFormat.copy(subagent.keys(), JsonValues.object(), Subagent.COMMON_KEYS.toArray(String[]::new));
            return subagent.asMarkdown(keys.setAll(subagent.keys()));
        }

        @Override
        public boolean keepsAllKeys() {
            return true;
        }
    }
}
