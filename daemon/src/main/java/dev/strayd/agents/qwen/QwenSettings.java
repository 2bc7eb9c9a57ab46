package dev.strayd.agents.qwen;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.RejectedSettings;
import dev.strayd.context.TextFile;
import dev.strayd.disk.RealPaths;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.StrictJson;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Qwen Code's settings in one start directory, and whether it trusts that directory.
 *
 * @param home the user's {@code .qwen} folder
 * @param files the files that count, the weakest first
 */
record QwenSettings(LoadTrace trace, Path home, List<SettingsFile> files, boolean trusted) {
    static final String UNTRUSTED = "folder trust is on, and you have not trusted this folder";

    /** Where the keys of the first settings format are moved to, in a file that has no later {@code $version}. */
    private static final Map<String, String> OLD_KEYS = Map.of(
            "contextFileName",
            "/context/fileName",
            "memoryImportFormat",
            "/context/importFormat",
            "includeDirectories",
            "/context/includeDirectories",
            "loadMemoryFromIncludeDirectories",
            "/context/loadFromIncludeDirectories",
            "folderTrust",
            "/security/folderTrust/enabled",
            "allowMCPServers",
            "/mcp/allowed",
            "excludeMCPServers",
            "/mcp/excluded",
            "approvalMode",
            "/tools/approvalMode");

    record SettingsFile(Path path, Scope scope, JsonNode keys) {}

    static QwenSettings of(LoadTrace trace) {
        AgentLaunch launch = trace.launch();
        Path home = folder(launch, "QWEN_HOME").orElse(launch.home().resolve(".qwen"));
        Path system = launch.folder("QWEN_CODE_SYSTEM_SETTINGS_PATH")
                .orElse(Path.of(
                        trace.disk().isDirectory(Path.of("/Library/Application Support/QwenCode"))
                                ? "/Library/Application Support/QwenCode"
                                : "/etc/qwen-code",
                        "settings.json"));
        var files = new ArrayList<>(List.of(
                read(trace, system.resolveSibling("system-defaults.json"), Scope.MANAGED),
                read(trace, home.resolve("settings.json"), Scope.USER),
                read(trace, system, Scope.MANAGED)));
        boolean trusted = !layersOf(files).get("/security/folderTrust/enabled").asBoolean() || isTrusted(trace, home);
        if (trusted && !trace.dir().equals(trace.disk().real(launch.home()))) {
            files.add(files.size() - 1, read(trace, trace.dir().resolve(".qwen/settings.json"), Scope.PROJECT));
        }
        return new QwenSettings(trace, home, List.copyOf(files), trusted);
    }

    static Optional<Path> folder(AgentLaunch launch, String variable) {
        return Optional.ofNullable(launch.environment().get(variable))
                .filter(value -> !value.isEmpty())
                .flatMap(value -> launch.expand(launch.dir(), value));
    }

    /** Parses JSON that may have comments, but no trailing comma. A file that is refused is recorded as rejected. */
    static Optional<ObjectNode> parse(LoadTrace trace, Path path, boolean stopsAgent) {
        Optional<TextFile> file = trace.disk().read(path);
        try {
            return file.isEmpty()
                    ? Optional.empty()
                    : Optional.of(StrictJson.WITH_COMMENTS.parse(file.get().text()));
        } catch (SyntaxException e) {
            trace.reject(new RejectedSettings(path, e.line(), "it is not JSON, or has a trailing comma", stopsAgent));
            return Optional.empty();
        }
    }

    LayeredSettings layers() {
        return layersOf(files);
    }

    /** Returns the folders that a list setting names in any of the files. */
    List<Path> folders(String pointer) {
        return layers().allWords(pointer).stream()
                .flatMap(text ->
                        trace.launch().expand(trace.dir(), text.replaceFirst("^\\$(HOME\\b|\\{HOME})", "~")).stream())
                .toList();
    }

    /** Whether a list setting has the name in any letter case, in any of the files. */
    boolean lists(String pointer, String name) {
        return layers().allWords(pointer).stream().anyMatch(word -> word.strip().equalsIgnoreCase(name));
    }

    private static LayeredSettings layersOf(List<SettingsFile> files) {
        return new LayeredSettings(files.stream().map(SettingsFile::keys).toList());
    }

    private static SettingsFile read(LoadTrace trace, Path path, Scope scope) {
        Optional<ObjectNode> keys = parse(trace, path, scope != Scope.PROJECT);
        if (keys.isEmpty() && scope == Scope.PROJECT && trace.disk().isFile(path)) {
            trace.note("Qwen Code will empty " + trace.displayName(path)
                    + ", and keep its text in settings.json.corrupted.");
        }
        return new SettingsFile(path, scope, keys.map(QwenSettings::migrated).orElseGet(JsonValues::object));
    }

    private static ObjectNode migrated(ObjectNode keys) {
        ObjectNode moved = keys.deepCopy();
        OLD_KEYS.forEach((old, pointer) -> {
            if (keys.path("$version").asInt() < 2 && keys.has(old)) {
                String[] names = pointer.substring(1).split("/", -1);
                ObjectNode parent = moved;
                for (int index = 0; index < names.length - 1; index++) {
                    parent = parent.get(names[index]) instanceof ObjectNode table
                            ? table
                            : parent.putObject(names[index]);
                }
                parent.set(names[names.length - 1], keys.get(old));
            }
        });
        return moved;
    }

    /** The innermost listed folder decides, and distrust wins a tie. */
    private static boolean isTrusted(LoadTrace trace, Path home) {
        var verdicts = new HashMap<Path, Boolean>();
        parse(trace, home.resolve("trustedFolders.json"), true)
                .ifPresent(rules -> rules.properties().forEach(rule -> {
                    String level = rule.getValue().asText();
                    CachedFileSystem.resolve(trace.dir(), rule.getKey())
                            .map(path -> level.equals("TRUST_PARENT") ? path.getParent() : path)
                            .ifPresent(path -> verdicts.merge(
                                    trace.disk().real(path), level.startsWith("TRUST_"), Boolean::logicalAnd));
                }));
        return RealPaths.upwardsFrom(trace.dir())
                .filter(verdicts::containsKey)
                .findFirst()
                .map(verdicts::get)
                .orElse(false);
    }
}
