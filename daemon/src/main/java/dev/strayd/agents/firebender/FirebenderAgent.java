package dev.strayd.agents.firebender;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.engine.AgentDefinition;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.rules.generate.DesiredOutputs;
import dev.strayd.rules.generate.GenerationRun;
import dev.strayd.rules.generate.McpFormat;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.generate.McpOutput.McpQuirk;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.generate.RulesOutput.RulesQuirk;
import dev.strayd.rules.generate.RulesPointer;
import dev.strayd.rules.model.SourceRule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Defines Firebender, whose settings list the rules' source files instead of holding their text. */
public final class FirebenderAgent implements RulesPointer {
    private FirebenderAgent() {}

    public static AgentDefinition definition() {
        return AgentDefinition.of(Agent.of("firebender", "Firebender", Location.file("firebender.json"))
                .gets(
                        RulesOutput.at("firebender.json", RulesQuirk.SECOND_PATH_SETTING, RulesQuirk.LISTS_SOURCES),
                        new FirebenderAgent(),
                        McpOutput.amongSettings(
                                "firebender.json", "mcpServers", McpFormat.UNTYPED, McpQuirk.IN_RULES_FILE)));
    }

    @Override
    public String path() {
        return "firebender.json";
    }

    @Override
    public void pointAt(Path rulesFile, Agent agent, GenerationRun run) {
        List<SourceRule> rules = run.source().rules();
        rules.stream()
                .filter(rule -> !rule.file().startsWith(run.source().project()))
                .findFirst()
                .ifPresent(rule -> run.reader()
                        .note(agent.name() + " reads rules from the project, so it will not find " + rule.file()
                                + "."));
        var entries = new ArrayList<JsonNode>();
        for (SourceRule rule : rules.stream().filter(each -> each.isFor(agent)).toList()) {
            for (String glob : rule.paths().isEmpty() ? List.of("**/*") : rule.paths()) {
                entries.add(JsonValues.object().put("filePathMatches", glob).put("rulesPaths", rule.name()));
            }
        }
        var patch = new DesiredOutputs.SettingsPatch(
                Set.of("rules"), true, settings -> RulesPointer.include(settings, "rules", entries));
        run.desired().patch(rulesFile, agent, ConfigFormat.json(), patch);
    }
}
