package dev.strayd.agents.copilot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.RejectedSettings;
import dev.strayd.context.TextFile;
import dev.strayd.disk.RealPaths;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The settings of Copilot's command line, and the places in which it looks for what it offers.
 *
 * @param state the file {@code config.json}, which lists the installed plugins
 * @param repository the project's settings, from the root of the repository alone
 */
record CopilotCliSettings(
        LoadTrace trace, Path home, JsonNode state, LayeredSettings user, LayeredSettings repository) {
    private static final List<String> FILES = List.of("settings.json", "settings.local.json");
    private static final Map<String, JsonNodeType> TYPES = Map.of(
            "model",
            JsonNodeType.STRING,
            "disabledSkills",
            JsonNodeType.ARRAY,
            "disabledMcpServers",
            JsonNodeType.ARRAY,
            "skillDirectories",
            JsonNodeType.ARRAY,
            "ignoredSkillsLocations",
            JsonNodeType.ARRAY,
            "enabledPlugins",
            JsonNodeType.OBJECT);

    static CopilotCliSettings read(LoadTrace trace) {
        Path home = homeOf(trace.launch());
        Path root = trace.disk().projectOf(trace.dir());
        Path own = home.resolve("settings.json");
        JsonNode state = readFile(trace, home.resolve("config.json"));
        return new CopilotCliSettings(
                trace,
                home,
                state,
                new LayeredSettings(List.of(checked(trace, own, readFile(trace, own)))),
                new LayeredSettings(FILES.stream()
                        .map(root.resolve(".github/copilot")::resolve)
                        .map(file -> checked(trace, file, trace.strictSettings(file)))
                        .toList()));
    }

    /** Reads one of the user's files, in which comments and trailing commas are allowed. */
    static JsonNode readFile(LoadTrace trace, Path file) {
        try {
            return ConfigFormat.json()
                    .parse(trace.disk().read(file).map(TextFile::text).orElse(""));
        } catch (SyntaxException e) {
            trace.reject(new RejectedSettings(file, e.line(), "it is not valid JSON"));
            return JsonValues.object();
        }
    }

    static Path homeOf(AgentLaunch launch) {
        return launch.folder("COPILOT_HOME").orElse(launch.home().resolve(".copilot"));
    }

    /** Returns the folders in a variable that separates them by commas. */
    static List<Path> foldersIn(AgentLaunch launch, String variable) {
        return Stream.of(launch.environment().getOrDefault(variable, "").split(",", -1))
                .filter(name -> !name.isBlank())
                .flatMap(name -> CachedFileSystem.resolve(launch.dir(), name.strip()).stream())
                .toList();
    }

    /** Returns the folders of this name from the start up to the root or, outside a repository, to the home folder. Claude Code's own home is left out. */
    List<Path> projectFolders(String name) {
        Path userHome = trace.launch().home();
        Path top = trace.disk()
                .rootOf(trace.dir(), List.of(".git"))
                .orElse(trace.dir().startsWith(userHome) ? userHome : Path.of("/"));
        return RealPaths.upwardsFrom(trace.dir())
                .filter(directory -> directory.startsWith(top))
                .map(directory -> directory.resolve(name))
                .filter(folder -> !folder.startsWith(userHome.resolve(".claude")))
                .toList();
    }

    /** A plugin's own flag counts only until the user's settings have {@code enabledPlugins}. Claude Code's project settings count too. */
    boolean isPluginOn(String id, JsonNode installed) {
        Path claude = trace.disk().projectOf(trace.dir()).resolve(".claude");
        Stream<JsonNode> ofClaude = FILES.stream().map(name -> trace.strictSettings(claude.resolve(name)));
        return Stream.of(user.files().stream(), ofClaude, repository.files().stream())
                .flatMap(files -> files)
                .map(file -> file.path("enabledPlugins").path(id))
                .filter(JsonNode::isBoolean)
                .reduce((weaker, stronger) -> stronger)
                .map(JsonNode::asBoolean)
                .orElse(user.get("/enabledPlugins").isMissingNode()
                        && installed.path("enabled").asBoolean());
    }

    /** Returns the settings of a file, or none if one of them has the wrong type. */
    private static JsonNode checked(LoadTrace trace, Path file, JsonNode keys) {
        for (Map.Entry<String, JsonNode> entry : keys.properties()) {
            JsonNodeType type = TYPES.get(entry.getKey());
            if (type != null
                    && type != entry.getValue().getNodeType()
                    && !entry.getValue().isNull()) {
                trace.reject(RejectedSettings.atKey(
                        trace,
                        file,
                        entry.getKey(),
                        entry.getKey() + " must be of the type " + type.name().toLowerCase(Locale.ROOT)));
                return JsonValues.object();
            }
        }
        return keys;
    }
}
