package dev.strayd.context;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.index.RootService;
import dev.strayd.scan.ProjectScanner;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a user can ask about what agents load. */
public record ContextService(IndexedFileStore files, RootService roots, Places places, StateFiles stateFiles) {
    /** Listing more of the files below would bury the answer. */
    private static final int MAX_BELOW = 100;
    /** Outside the roots, the files below are looked for in so many folders. */
    private static final int MAX_FOLDERS = 300;

    /**
     * A question.
     *
     * @param environment the caller's variables, as {@code NAME=VALUE}
     */
    public record ContextQuery(Path dir, Optional<Path> file, List<String> environment, List<Path> switchedOff) {}

    public AgentContext of(String agent, ContextQuery query) {
        return answer(List.of(LoaderRegistry.named(agent)), start(query), new CachedFileSystem(stateFiles, Map.of()))
                .get(0);
    }

    /** For each agent that the project shows a sign of. */
    public List<AgentContext> ofAll(ContextQuery query) {
        AgentLaunch launch = start(query);
        var disk = new CachedFileSystem(stateFiles, Map.of());
        List<Path> directories = Stream.concat(
                        launch.downFrom(disk.projectOf(launch.dir())).stream(), launch.towardsFile().stream())
                .toList();
        return answer(LoaderRegistry.usedIn(directories, disk), launch, disk);
    }

    /** In a directory that is known to exist, under its real path. */
    public AgentLaunch start(Path real, List<String> environment) {
        var variables = new HashMap<String, String>();
        for (String entry : environment) {
            String[] parts = entry.split("=", 2);
            if (parts.length < 2 || !AgentContext.VARIABLES.contains(parts[0]) || entry.indexOf('\0') >= 0) {
                throw ProblemException.badInput(
                        "bad_query",
                        "'" + parts[0] + "' is not NAME=VALUE for a variable that an agent reads",
                        "They are: " + String.join(", ", AgentContext.VARIABLES) + ".");
            }
            variables.put(parts[0], parts[1]);
        }
        if (!variables.getOrDefault("HOME", "").startsWith("/")) {
            variables.put("HOME", places.home().toString());
            variables.putIfAbsent("XDG_CONFIG_HOME", places.configHome().toString());
        }
        variables.put(
                "HOME",
                RealPaths.ofDirectory(Path.of(requireNonNull(variables.get("HOME"))))
                        .toString());
        return new AgentLaunch(real, Optional.empty(), variables, Set.of());
    }

    /** What the index has of a project: its files, and the links that stand in such places. */
    public List<Path> indexedIn(Path project) {
        return Stream.concat(files.ofProject(project).stream(), roots.linksUnder(project).stream())
                .toList();
    }

    public Path requireDirectory(Path dir) {
        Path real = RealPaths.ofDirectory(dir);
        stateFiles.requireOutside(real);
        if (!Files.isDirectory(real)) {
            throw Files.exists(real)
                    ? ProblemException.badInput(
                            "not_a_directory",
                            dir + " is not a directory",
                            "Name the folder that an agent would be started in.")
                    : ProblemException.notFound("not_found", "there is no directory " + dir, "Check the path.");
        }
        return real;
    }

    /** The file need not exist: an agent may be about to write it. */
    private AgentLaunch start(ContextQuery query) {
        AgentLaunch launch = start(requireDirectory(query.dir()), query.environment());
        Optional<Path> file = query.file().map(RealPaths::of);
        if (file.filter(Files::isDirectory).isPresent()) {
            throw ProblemException.badInput(
                    "not_a_file", file.get() + " is a directory", "Name a file in it. The file need not exist.");
        }
        return new AgentLaunch(
                launch.dir(),
                file,
                launch.environment(),
                query.switchedOff().stream().map(RealPaths::ofDirectory).collect(toSet()));
    }

    private List<AgentContext> answer(List<AgentLoader> loaders, AgentLaunch launch, CachedFileSystem disk) {
        List<Path> below = roots.covers(launch.dir())
                ? files.instructions(launch.dir(), MAX_BELOW)
                : ProjectScanner.nearby(launch.dir(), MAX_FOLDERS, stateFiles).stream()
                        .limit(MAX_BELOW)
                        .toList();
        return loaders.stream()
                .map(loader -> {
                    LoadTrace trace = LoadTrace.of(loader, launch, disk);
                    return trace.describe(UnreachedFiles.of(trace, below));
                })
                .toList();
    }
}
