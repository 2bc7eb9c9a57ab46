package dev.strayd.context;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.strayd.disk.OwnFiles;
import dev.strayd.disk.RealPaths;
import dev.strayd.index.FileStore;
import dev.strayd.index.ProjectFiles;
import dev.strayd.index.Roots;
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
public record Contexts(FileStore files, Roots roots, Places places, OwnFiles ownFiles) {
    /** Listing more of the files below would bury the answer. */
    private static final int MAX_BELOW = 100;
    /** Outside the roots, the files below are looked for in so many folders. */
    private static final int MAX_FOLDERS = 300;

    /**
     * A question.
     *
     * @param environment the caller's variables, as {@code NAME=VALUE}
     */
    public record Question(Path dir, Optional<Path> file, List<String> environment, List<Path> switchedOff) {}

    public AgentContext of(String agent, Question question) {
        return answer(List.of(Loaders.named(agent)), start(question), new Disk(ownFiles, Map.of()))
                .get(0);
    }

    /** For each agent that the project shows a sign of. */
    public List<AgentContext> ofAll(Question question) {
        Start start = start(question);
        var disk = new Disk(ownFiles, Map.of());
        List<Path> directories = Stream.concat(
                        start.downFrom(disk.projectOf(start.dir())).stream(), start.towardsFile().stream())
                .toList();
        return answer(Loaders.usedIn(directories, disk), start, disk);
    }

    /** In a directory that is known to exist, under its real path. */
    public Start start(Path real, List<String> environment) {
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
        return new Start(real, Optional.empty(), variables, Set.of());
    }

    /** What the index has of a project: its files, and the links that stand in such places. */
    public List<Path> indexedIn(Path project) {
        return Stream.concat(files.ofProject(project).stream(), roots.linksUnder(project).stream())
                .toList();
    }

    public Path requireDirectory(Path dir) {
        Path real = RealPaths.ofDirectory(dir);
        ownFiles.requireOutside(real);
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
    private Start start(Question question) {
        Start start = start(requireDirectory(question.dir()), question.environment());
        Optional<Path> file = question.file().map(RealPaths::of);
        if (file.filter(Files::isDirectory).isPresent()) {
            throw ProblemException.badInput(
                    "not_a_file", file.get() + " is a directory", "Name a file in it. The file need not exist.");
        }
        return new Start(
                start.dir(),
                file,
                start.environment(),
                question.switchedOff().stream().map(RealPaths::ofDirectory).collect(toSet()));
    }

    private List<AgentContext> answer(List<Loader> loaders, Start start, Disk disk) {
        List<Path> below = roots.covers(start.dir())
                ? files.instructions(start.dir(), MAX_BELOW)
                : ProjectFiles.nearby(start.dir(), MAX_FOLDERS, ownFiles).stream()
                        .limit(MAX_BELOW)
                        .toList();
        return loaders.stream()
                .map(loader -> {
                    Load load = Load.of(loader, start, disk);
                    return load.describe(Leftovers.of(load, below));
                })
                .toList();
    }
}
