package dev.strayd.rules.generate;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Agent;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.rules.generate.DesiredOutputs.SettingsPatch;
import dev.strayd.rules.generate.McpOutput.McpQuirk;
import dev.strayd.rules.model.RuleSet;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Generates each agent's MCP servers, as changes to settings files that strayd shares with the user. */
final class McpServerGenerator implements KindGenerator {
    @Override
    public void generate(GenerationRun run) {
        for (Agent agent : run.agents()) {
            agent.output(McpOutput.class)
                    .ifPresent(output -> filesOf(agent, output, run).forEach(file -> add(file, agent, output, run)));
        }
    }

    private static void add(Path file, Agent agent, McpOutput output, GenerationRun run) {
        RuleSet.AgentSettings settings = run.source().settingsOf(agent);
        ConfigFormat format = ConfigFormat.of(Path.of(output.path()));
        var servers = new LinkedHashMap<>(settings.servers().orElse(Map.of()));
        servers.replaceAll((name, server) -> {
            ObjectNode copy = server.deepCopy();
            return output.format().describe(name, output.has(McpQuirk.KEEPS_TIMEOUT) ? copy : copy.without("timeout"));
        });
        if (!servers.isEmpty() || output.has(McpQuirk.ALWAYS_IGNORED)) {
            run.desired().ignoreFile(file);
        }
        if (settings.servers().isPresent()) {
            var update = new ServerUpdate(output, servers, settings.overwriteServers(), run.reader()::note);
            boolean backedUp = !servers.isEmpty() && !output.has(McpQuirk.NO_BACKUP);
            run.desired().patch(file, agent, format, new SettingsPatch(update.keys(), backedUp, update::applyTo));
        }
        if (output.has(McpQuirk.ALWAYS_WRITTEN)) {
            var emptyTable = new SettingsPatch(Set.of(), true, tree -> ServerUpdate.table(tree, output.key()));
            run.desired().patch(file, agent, format, emptyTable);
        }
    }

    private static Stream<Path> filesOf(Agent agent, McpOutput output, GenerationRun run) {
        if (output.has(McpQuirk.IN_RULES_FILE)) {
            Optional<Path> chosen =
                    run.source().settingsOf(agent).settingsPath().map(run.paths()::chosen);
            return Stream.concat(InstructionsGenerator.rulesFileOf(agent, run).stream(), chosen.stream())
                    .distinct();
        }
        return (output.has(McpQuirk.FIXED_PATH)
                        ? run.paths().usual(output.path())
                        : run.settingsFile(agent, output.path()))
                .stream();
    }
}
