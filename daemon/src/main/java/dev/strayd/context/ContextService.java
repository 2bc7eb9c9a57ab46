package dev.strayd.context;

import static java.util.stream.Collectors.toSet;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.scan.FileLister;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Answers what agents load when they are started in a directory. It reads the disk afresh for each question. */
public final class ContextService {
    /** Listing more of the unreached files below the start directory would bury the answer. */
    private static final int MAX_FILES_BELOW = 100;

    private static final int MAX_FILES_CONSIDERED = 5000;

    /**
     * Asks what is loaded in {@code dir} while working on {@code file}, which need not exist yet.
     *
     * @param environment the caller's variables, as {@code NAME=VALUE}
     * @param switchedOff the rule files that the user has switched off in the agent's panel
     * @param version the agent's version, in place of the one that is installed
     */
    public record ContextQuery(
            Path dir,
            Optional<Path> file,
            List<String> environment,
            List<Path> switchedOff,
            Optional<String> version) {}

    private final AgentRegistry agents;
    private final LoaderRegistry loaders;
    private final FileLister files;
    private final LaunchFactory launches;
    private final StateFiles stateFiles;

    public ContextService(AgentRegistry agents, LoaderRegistry loaders, FileLister files, Places places) {
        this.agents = agents;
        this.loaders = loaders;
        this.files = files;
        this.launches = new LaunchFactory(loaders, places);
        this.stateFiles = StateFiles.of(places);
    }

    public AgentContext of(String agent, ContextQuery query) {
        return answer(List.of(loaders.named(agent)), launchOf(query), new CachedFileSystem(stateFiles, Map.of()))
                .get(0);
    }

    /** Answers for each agent whose files are present between the project's root and the file being worked on. */
    public List<AgentContext> ofAll(ContextQuery query) {
        AgentLaunch launch = launchOf(query);
        var disk = new CachedFileSystem(stateFiles, Map.of());
        return answer(loaders.usedIn(launch.rootToFile(disk.projectOf(launch.dir())), disk), launch, disk);
    }

    AgentLaunch launchOf(ContextQuery query) {
        AgentLaunch launch = launches.launchIn(launches.requireDirectory(query.dir()), query.environment());
        Optional<Path> file = query.file().map(RealPaths::of);
        if (file.filter(Files::isDirectory).isPresent()) {
            throw ProblemException.badInput(
                    "not_a_file", file.get() + " is a directory", "Name a file in it. The file need not exist.");
        }
        Set<Path> switchedOff =
                query.switchedOff().stream().map(RealPaths::ofDirectory).collect(toSet());
        Optional<AgentVersion> version = query.version()
                .map(text -> AgentVersion.parse(text)
                        .orElseThrow(() -> ProblemException.badInput(
                                "bad_query", "'" + text + "' is not a version", "Give one such as 2.1.300.")));
        return new AgentLaunch(launch.dir(), file, launch.environment(), switchedOff, version);
    }

    private List<AgentContext> answer(List<AgentLoader> chosen, AgentLaunch launch, CachedFileSystem disk) {
        List<Path> below = filesBelow(launch, disk);
        return chosen.stream()
                .map(loader -> answer(loader, launch, disk, below).context())
                .toList();
    }

    /** An agent's context, with the traces that it was made from. */
    record TracedContext(AgentContext context, ContextAnswer traces) {}

    List<Path> filesBelow(AgentLaunch launch, CachedFileSystem disk) {
        // In a work tree, the files of a submodule or of an inner work tree are another project's.
        Optional<Path> tree = disk.workTreeOf(launch.dir());
        return files.instructionsBelow(launch.dir(), tree.isEmpty() ? MAX_FILES_BELOW : MAX_FILES_CONSIDERED).stream()
                .filter(file -> tree.isEmpty() || disk.workTreeOf(file).equals(tree))
                .limit(MAX_FILES_BELOW)
                .toList();
    }

    TracedContext answer(AgentLoader loader, AgentLaunch launch, CachedFileSystem disk, List<Path> below) {
        LoadTrace trace = loaders.trace(loader, launch, disk);
        var traces = new ContextAnswer(trace, loaders.traceOffers(trace));
        return new TracedContext(traces.describe(new UnreachedFiles(trace, agents, loaders).find(below)), traces);
    }
}
