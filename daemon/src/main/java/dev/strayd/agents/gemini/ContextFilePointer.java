package dev.strayd.agents.gemini;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.agent.Agent;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.rules.generate.DesiredOutputs;
import dev.strayd.rules.generate.GenerationRun;
import dev.strayd.rules.generate.RulesPointer;
import dev.strayd.rules.generate.ServerUpdate;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Names the rules file in the settings of Gemini CLI, or of an agent that was forked from it.
 *
 * @param current whether the agent reads {@code context.fileName}, which replaced {@code contextFileName}, and lets a
 *     project move its settings file
 */
public record ContextFilePointer(String path, boolean current) implements RulesPointer {
    @Override
    public void pointAt(Path rulesFile, Agent agent, GenerationRun run) {
        JsonNode name = TextNode.valueOf(run.paths().relative(rulesFile));
        var patch = new DesiredOutputs.SettingsPatch(
                Set.of("contextFileName", "context"), false, settings -> name(name, settings));
        Optional<Path> file =
                current ? run.settingsFile(agent, path) : run.paths().usual(path);
        file.ifPresent(settings -> run.desired().patch(settings, agent, ConfigFormat.json(), patch));
    }

    private void name(JsonNode name, ObjectNode settings) {
        JsonNode old = settings.path("contextFileName");
        if (old.isArray()) {
            RulesPointer.include(settings, "contextFileName", List.of(name));
        } else {
            settings.set("contextFileName", name);
        }
        if (current) {
            List<JsonNode> names = Stream.concat(JsonValues.items(old).stream(), Stream.of(name))
                    .toList();
            RulesPointer.include(ServerUpdate.table(settings, "context"), "fileName", names);
        }
    }
}
