package dev.strayd.agent;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells an instruction file by its path, ignoring case. A scan asks this of every file, so the common "no" is quick.
 */
public final class InstructionFiles {
    /** The most specific first, so that {@code .claude/rules/AGENTS.md} is shown as a rule. */
    private static final List<Location> LOCATIONS = Agents.ALL.stream()
            .flatMap(agent -> agent.reads().stream())
            .distinct()
            .sorted(comparingInt(location -> -location.folder().length()))
            .toList();

    private static final Set<String> EXTENSIONS = LOCATIONS.stream()
            .flatMap(location ->
                    location instanceof Location.Folder folder ? folder.endings().stream() : Stream.of(location.name()))
            .map(InstructionFiles::extension)
            .collect(Collectors.toUnmodifiableSet());

    /** Agents' folders that hold none of a project's instructions. */
    private static final Set<String> OTHER_FOLDERS = Set.of(".codex", ".gemini", ".opencode");

    private InstructionFiles() {}

    /** What follows the last dot, in lower case. */
    public static String extension(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    public static boolean mayHaveExtension(String extension) {
        return EXTENSIONS.contains(extension);
    }

    public static Optional<Location> locationOf(Path file) {
        String lower = lower(file);
        for (Location location : LOCATIONS) {
            if (location.holds(lower)) {
                return Optional.of(location);
            }
        }
        return Optional.empty();
    }

    /** The ids of the agents that know a file by this name. Whether one loads it depends on more than the name. */
    public static List<String> readersOf(Path file) {
        return Agents.ALL.stream()
                .filter(agent -> agent.knows(file))
                .map(Agent::id)
                .toList();
    }

    /**
     * Whether it is in an agent's folder or has an agent's name as that agent spells it, unlike {@code docs/gemini.md}.
     */
    public static boolean isNamedExactly(Path file) {
        return locationOf(file)
                .filter(location -> location instanceof Location.Folder || file.endsWith(location.name()))
                .isPresent();
    }

    /** The directory that a file speaks for: its own, or the one that holds the agent's folder that it is in. */
    public static Path ownerOf(Path file) {
        Path parent = requireNonNullElse(file.getParent(), file);
        for (Path folder = parent; folder.getParent() != null; folder = folder.getParent()) {
            String name = folder.getFileName().toString();
            // A folder such as .github/workflows is an ordinary one, with an AGENTS.md of its own.
            if (name.startsWith(".")
                    && (name.equals(".ruler")
                            || leadsToSome(parent)
                            || (folder.equals(parent) && OTHER_FOLDERS.contains(name)))) {
                return folder.getParent();
            }
        }
        return parent;
    }

    /** Whether the directory is an agent's own, such as {@code .claude} or {@code .claude/rules/api}. */
    public static boolean leadsToSome(Path directory) {
        String lower = lower(directory) + "/";
        return lower.contains("/.") && LOCATIONS.stream().anyMatch(location -> location.isReachedThrough(lower));
    }

    private static String lower(Path path) {
        return path.toString().toLowerCase(Locale.ROOT);
    }
}
