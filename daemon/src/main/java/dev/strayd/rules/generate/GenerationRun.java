package dev.strayd.rules.generate;

import dev.strayd.agent.Agent;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.model.RuleSet;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The generation of one project's files: its rules, the chosen agents, and the outputs that are being collected. */
public record GenerationRun(
        RuleSet source, List<Agent> agents, OutputPaths paths, RecordingReader reader, DesiredOutputs desired) {
    /** Returns the settings file that the project has chosen for the agent, or else the agent's usual one. */
    public Optional<Path> settingsFile(Agent agent, String usual) {
        return source.settingsOf(agent).settingsPath().map(paths::chosen).or(() -> paths.usual(usual));
    }

    /** Adds a file of a skill or subagent, unless a link within the agent's folder leads it out of bounds. */
    void addItem(Agent agent, Path folder, Path relative, DesiredOutputs.OwnedFile file) {
        paths.usual(paths.relative(folder.resolve(relative)))
                .ifPresent(path -> desired.put(path, agent, file, List.of()));
    }
}
