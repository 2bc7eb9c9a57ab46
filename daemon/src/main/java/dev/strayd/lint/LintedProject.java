package dev.strayd.lint;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoaderRegistry;
import dev.strayd.context.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One project as the checks see it.
 *
 * @param launch an agent's launch in the project's root
 * @param candidates the files and links that have a name or a place which some agent knows
 * @param owners the root, and the directories that the candidates give instructions for
 * @param traces what each agent that the project uses loads, started in each owner and working on a file in each
 * @param documents the project's own texts that are written for agents
 */
public record LintedProject(
        AgentLaunch launch,
        CachedFileSystem disk,
        ProjectFacts facts,
        AgentRegistry agents,
        LoaderRegistry loaders,
        List<Path> candidates,
        Set<Path> owners,
        List<LoadTrace> traces,
        List<TextFile> documents,
        List<AgentRuleFile> ruleFiles) {
    public Path root() {
        return launch.dir();
    }

    /** Whether this is a real project, as opposed to the home folder, which stands for the user's own files. */
    public boolean isProject() {
        return !root().equals(launch.home());
    }

    /** Returns the trace of each agent when it is started in the root and works on no file. */
    public Stream<LoadTrace> atRoot() {
        return traces.stream()
                .filter(trace ->
                        trace.dir().equals(root()) && trace.launch().file().isEmpty());
    }

    public List<LoadTrace> tracesOf(Class<? extends AgentLoader> loader) {
        return traces.stream()
                .filter(trace -> loader.isInstance(trace.loader()))
                .toList();
    }

    /** Returns the path as a finding's message shows it: relative to the project, or else to the home folder. */
    public String name(Path path) {
        if (path.startsWith(root()) && isProject()) {
            return path.equals(root()) ? "the root" : root().relativize(path).toString();
        }
        return path.startsWith(launch.home()) ? "~/" + launch.home().relativize(path) : path.toString();
    }

    /** Whether another document names the file, in which case an agent reads it on request whatever it is called. */
    public boolean isMentioned(Path path) {
        String fileName = path.getFileName().toString();
        String name = wellKnownNames().contains(fileName) ? name(path) : fileName;
        return documents.stream()
                .anyMatch(file -> !file.path().equals(path) && file.text().contains(name));
    }

    /** Returns the names of the agents' main and personal files, which agents look for in exactly this letter case. */
    public List<String> wellKnownNames() {
        return Stream.concat(loaders.mainFileNames().stream(), agents.personalNames())
                .toList();
    }

    public boolean isPersonal(Path path) {
        return agents.personalNames().anyMatch(path::endsWith);
    }
}
