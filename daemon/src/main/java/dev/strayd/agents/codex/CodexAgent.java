package dev.strayd.agents.codex;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.engine.AgentDefinition;
import dev.strayd.formats.TomlFormat;
import dev.strayd.rules.generate.McpFormat;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.generate.McpOutput.McpQuirk;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.generate.RulesOutput.RulesQuirk;
import dev.strayd.rules.generate.SkillOutput;
import dev.strayd.rules.generate.Subagent;
import dev.strayd.rules.generate.SubagentOutput;
import java.util.List;
import java.util.Set;

/** Defines OpenAI Codex for the registry. */
public final class CodexAgent {
    private CodexAgent() {}

    public static AgentDefinition definition() {
        Agent agent = Agent.of("codex", "OpenAI Codex CLI", Location.file("AGENTS.override.md"), Location.AGENTS_MD)
                .withOwnFolder(".codex")
                .gets(
                        RulesOutput.agentsMd(RulesQuirk.SECOND_PATH_SETTING),
                        new McpOutput(
                                ".codex/config.toml",
                                "mcp_servers",
                                CodexAgent::server,
                                Set.of(McpQuirk.ALWAYS_IGNORED)),
                        new SkillOutput(".agents/skills"),
                        new SubagentOutput(".codex/agents", new CodexSubagentFormat()));
        return new AgentDefinition(agent, List.of(new CodexLoader(agent)), List.of());
    }

    private static ObjectNode server(String name, ObjectNode given) {
        ObjectNode server = McpFormat.UNTYPED.describe(name, given);
        return server.has("headers") ? server.set("http_headers", server.remove("headers")) : server;
    }

    private static final class CodexSubagentFormat implements SubagentOutput.SubagentFormat {
        @Override
        public String render(Subagent subagent) {
            ObjectNode keys = subagent.nameAndDescription().put("developer_instructions", subagent.body());
            subagent.model().ifPresent(model -> keys.put("model", model));
            return TomlFormat.dump(subagent.isReadOnly() ? keys.put("sandbox_mode", "read-only") : keys);
        }

        @Override
        public String ending() {
            return ".toml";
        }
    }
}
