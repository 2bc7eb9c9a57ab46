package dev.strayd.agents.codex;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.RejectedSettings;
import dev.strayd.context.TextFile;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.SyntaxException;
import dev.strayd.git.GitLayout;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The folders from which Codex takes its settings at one start, and what they say.
 *
 * @param home the user's {@code .codex} folder
 * @param chain the directories from the project's root down to the start
 * @param layers the folders, the weakest first, with those that are ignored for lack of trust
 * @param distrusted whether the user has marked the project as untrusted, which also keeps its instructions out
 */
record CodexSettings(Path home, List<Path> chain, List<SettingsFolder> layers, boolean distrusted) {
    static final Path SYSTEM = Path.of("/etc/codex");
    static final String NOT_TRUSTED = "your config.toml does not mark this project as trusted";

    /** A folder that may hold a {@code config.toml}, subagents and skills. */
    record SettingsFolder(Path folder, Scope scope, boolean trusted, JsonNode keys) {
        Path file() {
            return folder.resolve("config.toml");
        }
    }

    static CodexSettings of(LoadTrace trace) {
        AgentLaunch launch = trace.launch();
        CachedFileSystem disk = trace.disk();
        Path home = launch.folder("CODEX_HOME").orElse(launch.home().resolve(".codex"));
        var layers =
                new ArrayList<>(List.of(read(trace, SYSTEM, Scope.MANAGED, true), read(trace, home, Scope.USER, true)));
        LayeredSettings own = merge(layers);
        Path root = disk.rootOf(launch.dir(), own.words("/project_root_markers", List.of(".git")))
                .orElse(launch.dir());
        Path checkout = mainCheckout(disk.projectOf(launch.dir()));
        List<Path> chain = launch.downFrom(root);
        for (Path directory : chain) {
            Path folder = directory.resolve(".codex");
            if (disk.isDirectory(folder) && !disk.real(folder).equals(disk.real(home))) {
                layers.add(read(
                        trace,
                        folder,
                        Scope.PROJECT,
                        trustLevel(own, directory, root, checkout).equals("trusted")));
            }
        }
        return new CodexSettings(
                home,
                chain,
                List.copyOf(layers),
                trustLevel(own, launch.dir(), root, checkout).equals("untrusted"));
    }

    List<SettingsFolder> inForce() {
        return layers.stream().filter(SettingsFolder::trusted).toList();
    }

    LayeredSettings merged() {
        return merge(inForce());
    }

    /** Returns the strongest folder whose settings have a value at the pointer. */
    Optional<SettingsFolder> sourceOf(String pointer) {
        return inForce().stream()
                .filter(layer -> !layer.keys().at(pointer).isMissingNode())
                .reduce((weaker, stronger) -> stronger);
    }

    /** Returns the entries of a table such as {@code mcp_servers}, each with its keys from all folders merged. */
    Map<String, LayeredSettings> entriesOf(String table) {
        var entries = new TreeMap<String, LayeredSettings>();
        inForce()
                .forEach(layer -> layer.keys()
                        .path(table)
                        .fieldNames()
                        .forEachRemaining(name -> entries.put(
                                name,
                                new LayeredSettings(inForce().stream()
                                        .map(other -> other.keys().path(table).path(name))
                                        .toList()))));
        return entries;
    }

    private static LayeredSettings merge(List<SettingsFolder> layers) {
        return new LayeredSettings(layers.stream().map(SettingsFolder::keys).toList());
    }

    /** Returns the level of the first directory that is listed. An entry must be the exact path, and covers no other. */
    private static String trustLevel(LayeredSettings own, Path... directories) {
        return Stream.of(directories)
                .map(directory -> own.get("/projects")
                        .path(directory.toString())
                        .path("trust_level")
                        .asText())
                .filter(level -> !level.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** A linked work tree has the trust of its main checkout, provided that the repository lists it. */
    private static Path mainCheckout(Path workTree) {
        Path main = GitLayout.commonDirectory(workTree).getParent();
        return main == null || GitLayout.namesNoTree(GitLayout.ownDirectory(workTree)) ? workTree : main;
    }

    private static SettingsFolder read(LoadTrace trace, Path folder, Scope scope, boolean trusted) {
        var empty = new SettingsFolder(folder, scope, trusted, MissingNode.getInstance());
        String text = trace.disk().read(empty.file()).map(TextFile::text).orElse("");
        RejectedSettings fault;
        try {
            JsonNode keys = ConfigFormat.toml().parse(text);
            Optional<String> key = CodexKeys.firstInvalid(keys);
            if (key.isEmpty()) {
                return new SettingsFolder(folder, scope, trusted, keys);
            }
            fault = invalidKey(empty.file(), text, key.get(), "has a value that Codex does not take");
        } catch (SyntaxException e) {
            fault = new RejectedSettings(empty.file(), e.line(), "it is not valid TOML", true);
        }
        if (trusted) {
            trace.reject(fault);
        }
        return empty;
    }

    /** Returns the fault of a key, placed on the first line that names it. */
    static RejectedSettings invalidKey(Path file, String text, String key, String problem) {
        long before = text.lines()
                .takeWhile(line -> !line.contains(key) || line.strip().startsWith("#"))
                .count();
        return new RejectedSettings(
                file, before < text.lines().count() ? (int) before + 1 : 1, key + " " + problem, true);
    }
}
