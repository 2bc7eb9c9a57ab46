package dev.strayd.agents.mistral;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.engine.AgentDefinition;
import dev.strayd.formats.JsonValues;
import dev.strayd.rules.generate.McpFormat;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.generate.McpOutput.McpQuirk;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.generate.RulesOutput.RulesQuirk;
import dev.strayd.rules.generate.ServerUpdate;
import dev.strayd.rules.generate.SkillOutput;
import java.util.ArrayList;

/** Defines Mistral Vibe, which keeps its MCP servers in a list, each with its name. */
public final class MistralAgent implements McpFormat {
    private MistralAgent() {}

    public static AgentDefinition definition() {
        return AgentDefinition.of(Agent.of("mistral", "Mistral", Location.AGENTS_MD)
                .gets(
                        RulesOutput.agentsMd(RulesQuirk.SECOND_PATH_SETTING),
                        McpOutput.amongSettings(
                                ".vibe/config.toml", "mcp_servers", new MistralAgent(), McpQuirk.ALWAYS_IGNORED),
                        new SkillOutput(".vibe/skills")));
    }

    @Override
    public ObjectNode describe(String name, ObjectNode server) {
        ObjectNode named = JsonValues.object().put("name", name).put("transport", server.has("url") ? "http" : "stdio");
        return McpFormat.copy(server, named, "command", "args", "url", "headers", "env");
    }

    @Override
    public void place(ServerUpdate update, ObjectNode settings) {
        var items = new ArrayList<>(update.kept(settings.path("mcp_servers")));
        items.removeIf(item -> update.servers().containsKey(item.path("name").asText()));
        items.addAll(update.servers().values());
        settings.set("mcp_servers", JsonValues.list(items));
    }
}
