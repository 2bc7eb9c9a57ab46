package dev.strayd.agents.opencode;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.context.AgentProgram;
import dev.strayd.engine.AgentDefinition;
import dev.strayd.formats.JsonValues;
import dev.strayd.rules.generate.McpFormat;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.generate.McpOutput.McpQuirk;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.generate.RulesOutput.RulesQuirk;
import dev.strayd.rules.generate.ServerUpdate;
import dev.strayd.rules.generate.SkillOutput;
import java.util.List;
import java.util.Set;

/** Defines OpenCode for the registry. */
public final class OpencodeAgent {
    private OpencodeAgent() {}

    public static AgentDefinition definition() {
        Agent agent = Agent.of("opencode", "OpenCode", Location.AGENTS_MD, Location.file("CLAUDE.md"))
                .withOwnFolder(".opencode")
                .gets(
                        RulesOutput.at("AGENTS.md", RulesQuirk.SECOND_PATH_SETTING),
                        McpOutput.amongSettings(
                                "opencode.json", "mcp", new OpencodeMcpFormat(), McpQuirk.ALWAYS_IGNORED),
                        new SkillOutput(".opencode/skills"));
        var loader = new OpencodeLoader(
                agent,
                agent.name(),
                AgentProgram.of("opencode", "opencode", "1.19.5"),
                new OpencodeDialect(),
                List.of("opencode.json", "opencode.jsonc", ".opencode"),
                "The first of `AGENTS.md`, `CLAUDE.md` and `CONTEXT.md` that is found, upwards; then `instructions`. Skills also come from `.claude` and `.agents`, with no budget, and commands are not offered. An invalid settings file or subagent keeps it from starting");
        return new AgentDefinition(agent, List.of(loader), List.of());
    }

    /** OpenCode has a server's command and arguments in one list, and its settings name their schema. */
    private static final class OpencodeMcpFormat implements McpFormat {
        @Override
        public ObjectNode describe(String name, ObjectNode server) {
            ObjectNode described = JsonValues.object()
                    .put("type", server.has("url") ? "remote" : "local")
                    .put("enabled", true);
            if (server.has("url")) {
                return McpFormat.copy(server, described, "url", "headers", "timeout");
            }
            ArrayNode command = described.putArray("command");
            command.addAll(JsonValues.items(server.path("command"))).addAll(JsonValues.items(server.path("args")));
            if (server.has("env")) {
                described.set("environment", server.get("env"));
            }
            return McpFormat.copy(server, described, "timeout");
        }

        @Override
        public void place(ServerUpdate update, ObjectNode settings) {
            update.intoTable(settings.put("$schema", "https://opencode.ai/config.json"));
        }

        @Override
        public Set<String> otherKeys() {
            return Set.of("$schema");
        }
    }
}
