package dev.strayd.agents.qwen;

import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.agents.gemini.ContextFilePointer;
import dev.strayd.engine.AgentDefinition;
import dev.strayd.rules.generate.McpFormat;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.spec.AgentContext.Scope;
import java.util.List;

/** Defines Qwen Code for the registry. */
public final class QwenAgent {
    private QwenAgent() {}

    public static AgentDefinition definition() {
        Agent agent = Agent.of(
                        "qwen",
                        "Qwen Code",
                        Location.file("QWEN.md"),
                        Location.AGENTS_MD,
                        Location.file(QwenLoader.LOCAL_FILE).withScope(Scope.LOCAL),
                        Location.folder(".qwen/rules", ".md"))
                .withOwnFolder(".qwen")
                .gets(
                        RulesOutput.agentsMd(),
                        new ContextFilePointer(".qwen/settings.json", false),
                        McpOutput.at(".qwen/settings.json", McpFormat.UNTYPED));
        return new AgentDefinition(agent, List.of(new QwenLoader(agent)), List.of());
    }
}
