package dev.strayd.agent;

import dev.strayd.disk.FileNames;
import dev.strayd.spec.IndexedFile.Kind;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells from a path alone whether a file is a skill, a subagent or a command, or declares servers. Agents agree on these folders' names. */
public final class ItemPlaces {
    private static final Map<String, Kind> KINDS_BY_FOLDER = Map.of(
            "skills",
            Kind.SKILL,
            "skill",
            Kind.SKILL,
            "agents",
            Kind.SUBAGENT,
            "agent",
            Kind.SUBAGENT,
            "commands",
            Kind.COMMAND,
            "command",
            Kind.COMMAND,
            "prompts",
            Kind.COMMAND,
            "workflows",
            Kind.COMMAND);
    private static final Pattern ITEM_FOLDER =
            Pattern.compile("/\\.(?:config/)?([^/]+)/(" + String.join("|", KINDS_BY_FOLDER.keySet()) + ")(?=/)");
    private static final Set<String> ITEM_EXTENSIONS = Set.of("md", "toml", "yaml");

    /** The agents' hidden folders, without their dots. */
    private final Set<String> agentFolders = new HashSet<>(Set.of(RulesFolder.NAME.substring(1)));

    private final List<Location> serverFiles;

    ItemPlaces(List<Agent> agents) {
        agents.stream()
                .flatMap(agent -> agent.locations().stream())
                .map(Location::name)
                .filter(name -> name.startsWith(".") && name.contains("/"))
                .forEach(name -> agentFolders.add(name.substring(1, name.indexOf('/'))));
        // A bare name such as config.toml is any program's.
        this.serverFiles = agents.stream()
                .flatMap(agent -> agent.locations(ItemKind.MCP_SERVER)
                        .filter(file ->
                                file.name().startsWith(".") || file.name().startsWith(agent.id())))
                .distinct()
                .toList();
    }

    public boolean mayHaveExtension(String extension) {
        return ITEM_EXTENSIONS.contains(extension) || extension.equals("json");
    }

    public Optional<Kind> kindOf(Path file) {
        String path = file.toString();
        if (path.endsWith("/SKILL.md") && (path.contains("/skills/") || path.contains("/skill/"))) {
            return Optional.of(Kind.SKILL);
        }
        String extension = FileNames.extension(path);
        Optional<Kind> kind =
                folderKindOf(path).filter(found -> found != Kind.SKILL && ITEM_EXTENSIONS.contains(extension));
        if (kind.isPresent()) {
            // The workflows in .github are for CI, whatever their ending.
            return kind.filter(found -> !path.contains("/.github/workflows/"));
        }
        return !extension.equals("md") && serverFiles.stream().anyMatch(location -> path.endsWith(location.pattern()))
                ? Optional.of(Kind.SERVER)
                : Optional.empty();
    }

    /** Whether a directory is an agent's own folder, or can hold items within one. A skill's subfolders cannot. */
    public boolean leadsToItems(Path directory) {
        String path = directory + "/";
        String name = String.valueOf(directory.getFileName());
        return (name.startsWith(".") && agentFolders.contains(name.substring(1)))
                || folderKindOf(path)
                        .filter(kind -> kind != Kind.SKILL || path.matches(".*/skills?/([^/]+/)?"))
                        .isPresent();
    }

    /** Returns the kind of the innermost folder of items that the path lies in. */
    private Optional<Kind> folderKindOf(String path) {
        return !path.contains("/.")
                ? Optional.empty()
                : ITEM_FOLDER
                        .matcher(path)
                        .results()
                        .filter(found -> agentFolders.contains(found.group(1)))
                        .reduce((outer, inner) -> inner)
                        .map(found -> KINDS_BY_FOLDER.get(found.group(2)));
    }
}
