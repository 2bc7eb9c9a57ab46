package dev.strayd.agents.copilot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.engine.AgentDefinition;
import dev.strayd.formats.JsonValues;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.rules.RuleEndingCheck;
import dev.strayd.rules.generate.McpFormat;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.generate.RulesOutput.RulesQuirk;
import dev.strayd.rules.generate.ScopedRuleOutput;
import dev.strayd.rules.generate.SkillOutput;
import dev.strayd.rules.generate.Subagent;
import dev.strayd.rules.generate.SubagentOutput;
import dev.strayd.spec.AgentContext.Scope;
import java.util.List;
import java.util.stream.Stream;

/** Defines GitHub Copilot, in VS Code and on the command line for the registry. */
public final class CopilotAgent {
    private CopilotAgent() {}

    public static AgentDefinition definition() {
        Agent agent = Agent.of(
                        "copilot",
                        "GitHub Copilot",
                        Location.file(".github/copilot-instructions.md"),
                        Location.file(".copilot/copilot-instructions.md").withScope(Scope.USER),
                        Location.folder(".github/instructions", ".instructions.md"),
                        Location.folder(".copilot/instructions", ".instructions.md")
                                .withScope(Scope.USER),
                        Location.AGENTS_MD,
                        Location.file("CLAUDE.md"),
                        Location.file("CLAUDE.local.md").withScope(Scope.LOCAL),
                        Location.folder(".claude/rules", ".md"),
                        Location.file("GEMINI.md"))
                .gets(
                        RulesOutput.agentsMd(RulesQuirk.SECOND_PATH_SETTING),
                        new ScopedRuleOutput(".github/instructions", ".instructions.md", CopilotHeader::write),
                        McpOutput.at(".mcp.json", McpFormat.HTTP_OR_SSE),
                        new SkillOutput(".claude/skills"),
                        new SubagentOutput(".github/agents", CopilotAgent::subagent));
        var endings = new RuleEndingCheck(
                CopilotHeader.FORMAT,
                LintRule.warning("copilot-suffix", "A Copilot rule does not end in .instructions.md, and is ignored"),
                reason -> "Copilot ignores this file: its rules end in .instructions.md",
                "Rename it, and give it an applyTo header.");
        return new AgentDefinition(
                agent, List.of(new CopilotLoader(agent), new CopilotCliLoader(agent)), List.of(endings));
    }

    private static String subagent(Subagent subagent) {
        ObjectNode keys = subagent.nameAndDescription().put("user-invocable", true);
        List<String> tools = subagent.keys()
                .path("tools")
                .valueStream()
                .flatMap(CopilotAgent::toolFor)
                .distinct()
                .toList();
        if (!tools.isEmpty()) {
            keys.set("tools", JsonValues.strings(tools));
        }
        subagent.model().ifPresent(model -> keys.put("model", model));
        return subagent.asMarkdown(subagent.isReadOnly() ? keys.put("disable-model-invocation", true) : keys);
    }

    /** Translates a tool's name in a subagent's source into Copilot's, if Copilot has such a tool. */
    private static Stream<String> toolFor(JsonNode tool) {
        return switch (tool.asText()) {
            case "Read" -> Stream.of("read");
            case "Grep", "Glob" -> Stream.of("search");
            case "Bash" -> Stream.of("execute");
            case "Edit", "Write" -> Stream.of("edit");
            case "WebFetch", "WebSearch" -> Stream.of("web");
            case "TodoWrite" -> Stream.of("todo");
            case "Task" -> Stream.of("agent");
            default -> Stream.empty();
        };
    }
}
