package dev.strayd.agent;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.disk.FileNames;
import dev.strayd.spec.AgentContext;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The known agents, and what their locations say about a path. Letter case is ignored unless a method says so. */
public final class AgentRegistry {
    private final List<Agent> agents;

    /** The longest folder comes first, so that an {@code AGENTS.md} in a rules folder counts as a rule. */
    private final List<Location> instructionLocations;

    private final ItemPlaces items;
    private final Set<String> extensions = new HashSet<>();
    private final Set<String> ownFolders = new HashSet<>();

    public AgentRegistry(List<Agent> agents) {
        if (agents.stream().map(Agent::id).distinct().count() < agents.size()) {
            throw new IllegalArgumentException("two agents have the same id: "
                    + agents.stream().map(Agent::id).toList());
        }
        this.agents = agents;
        this.items = new ItemPlaces(agents);
        this.instructionLocations = agents.stream()
                .flatMap(agent -> agent.locations(ItemKind.INSTRUCTIONS))
                .distinct()
                .sorted(comparingInt(location -> -location.folder().length()))
                .toList();
        for (Location location : instructionLocations) {
            List<String> names = location.isFolder() ? location.endings() : List.of(location.name());
            names.forEach(name -> extensions.add(FileNames.extension(name)));
        }
        agents.forEach(agent -> agent.ownFolder().ifPresent(ownFolders::add));
    }

    public List<Agent> all() {
        return agents;
    }

    public ItemPlaces items() {
        return items;
    }

    /** Returns the agents that rules are generated for. */
    public List<Agent> withOutputs() {
        return agents.stream().filter(agent -> !agent.outputs().isEmpty()).toList();
    }

    /** Whether any instruction file can have this extension. A scan asks this first, since it rules most files out. */
    public boolean mayHaveExtension(String extension) {
        return extensions.contains(extension);
    }

    /** Returns the location that makes this file an instruction file, if any does. */
    public Optional<Location> locationOf(Path file) {
        String lowerCase = file.toString().toLowerCase(Locale.ROOT);
        for (Location location : instructionLocations) {
            if (location.holds(lowerCase)) {
                return Optional.of(location);
            }
        }
        return Optional.empty();
    }

    /** Returns the ids of the agents that know this file's name. Whether they load the file depends on more. */
    public List<String> readersOf(Path file) {
        return agents.stream().filter(agent -> agent.knows(file)).map(Agent::id).toList();
    }

    /** Whether the file is an instruction file with letter case counted, which {@code docs/agents.md} is not. */
    public boolean isNamedExactly(Path file) {
        return locationOf(file)
                .filter(location -> location.isFolder() || file.endsWith(location.name()))
                .isPresent();
    }

    /**
     * Whether a file of this project is an instruction file. A name in the wrong case counts only at the project's top,
     * where it is a likely mistake. Further down, {@code docs/agents.md} is a page about agents.
     */
    public boolean isInstructionFile(Path file, Path project) {
        return isNamedExactly(file)
                || (locationOf(file).isPresent() && ownerOf(file).equals(project));
    }

    /** Returns the names of the instruction files that belong to one person, and that Git should not share. */
    public Stream<String> personalNames() {
        return instructionLocations.stream()
                .filter(location -> location.scope() == AgentContext.Scope.LOCAL)
                .map(Location::name);
    }

    /** Returns the directory that a file gives instructions for: its parent, or the parent of its agent's folder. */
    public Path ownerOf(Path file) {
        Path parent = requireNonNullElse(file.getParent(), file);
        for (Path folder = parent; folder.getParent() != null; folder = folder.getParent()) {
            String name = folder.getFileName().toString();
            // Not every hidden folder is an agent's: .github/workflows can have an AGENTS.md of its own.
            boolean own = name.equals(RulesFolder.NAME) || (folder.equals(parent) && ownFolders.contains(name));
            if (name.startsWith(".") && (own || leadsToInstructions(parent))) {
                return folder.getParent();
            }
        }
        return parent;
    }

    /** Whether the directory is a hidden folder with a location in it, or lies within such a location. */
    public boolean leadsToInstructions(Path directory) {
        String lowerCase = directory.toString().toLowerCase(Locale.ROOT) + "/";
        return lowerCase.contains("/.")
                && instructionLocations.stream().anyMatch(location -> location.isReachedThrough(lowerCase));
    }
}
