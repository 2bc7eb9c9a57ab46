package dev.strayd.agents.aider;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.engine.AgentDefinition;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.rules.generate.DesiredOutputs;
import dev.strayd.rules.generate.GenerationRun;
import dev.strayd.rules.generate.McpFormat;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.generate.McpOutput.McpQuirk;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.generate.RulesOutput.RulesQuirk;
import dev.strayd.rules.generate.RulesPointer;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Defines Aider, which reads only the files that the {@code read} list of its settings names. */
public final class AiderAgent implements RulesPointer {
    private AiderAgent() {}

    public static AgentDefinition definition() {
        return AgentDefinition.of(Agent.of("aider", "Aider", Location.AGENTS_MD)
                .gets(
                        RulesOutput.agentsMd(RulesQuirk.SECOND_PATH_SETTING),
                        new AiderAgent(),
                        McpOutput.at(
                                ".mcp.json", McpFormat.HTTP_OR_SSE, McpQuirk.ALWAYS_IGNORED, McpQuirk.FIXED_PATH)));
    }

    @Override
    public String path() {
        return ".aider.conf.yml";
    }

    @Override
    public void pointAt(Path rulesFile, Agent agent, GenerationRun run) {
        List<JsonNode> name = List.of(TextNode.valueOf(run.paths().relative(rulesFile)));
        var patch = new DesiredOutputs.SettingsPatch(
                Set.of("read"), true, settings -> RulesPointer.include(settings, "read", name));
        run.settingsFile(agent, path()).ifPresent(file -> {
            run.desired().ignoreFile(file);
            run.desired().patch(file, agent, ConfigFormat.yaml(), patch);
        });
    }
}
