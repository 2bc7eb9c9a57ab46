package dev.strayd.agents.claude;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.GlobDialect;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.git.GitLayout;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.Names;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Locates Claude Code's own folders, and reads the settings that affect loading, for one start. */
final class ClaudeSettings {
    private static final int MAX_SLUG = 200;

    enum InstructionFilesMode {
        CLAUDE_MD,
        CLAUDE_MD_OR_AGENTS_MD,
        CLAUDE_MD_AND_AGENTS_MD,
        MANAGED_ONLY
    }

    /** One settings file, which has no keys if it is missing or rejected. */
    record ClaudeSettingsFile(Path path, Scope scope, JsonNode keys) {}

    final Path config;
    final Path managed;
    final Path project;
    final Path mainCheckout;
    final Path stateFile;
    final InstructionFilesMode instructions;
    final LayeredSettings merged;
    final ReadDenials readDenials;

    /** The settings files, the weakest first. */
    final List<ClaudeSettingsFile> layers;

    private final LoadTrace trace;
    private final Map<String, Predicate<Path>> excludes = new LinkedHashMap<>();
    private final List<String> denyRules;
    private @Nullable JsonNode state;

    ClaudeSettings(LoadTrace trace) {
        AgentLaunch launch = trace.launch();
        this.trace = trace;
        this.config = launch.folder("CLAUDE_CONFIG_DIR").orElse(launch.home().resolve(".claude"));
        this.managed = launch.folder("CLAUDE_CODE_MANAGED_SETTINGS_PATH")
                .orElse(Path.of(
                        System.getProperty("os.name").startsWith("Mac")
                                ? "/Library/Application Support/ClaudeCode"
                                : "/etc/claude-code"));
        this.stateFile =
                launch.folder("CLAUDE_CONFIG_DIR").orElse(launch.home()).resolve(".claude.json");
        this.project = trace.disk().projectOf(launch.dir());
        Path common = GitLayout.commonDirectory(project);
        this.mainCheckout = common.endsWith(".git") ? requireNonNull(common.getParent()) : project;
        this.layers = readLayers();
        this.merged = new LayeredSettings(
                layers.stream().map(ClaudeSettingsFile::keys).toList());
        this.denyRules = merged.allWords("/permissions/deny");
        this.readDenials = new ReadDenials(trace);
        layers.forEach(layer -> readDenials.add(layer.keys(), layer.scope() == Scope.USER ? config : launch.dir()));
        JsonNode plugins = new LayeredSettings(layers.stream()
                        .filter(layer -> layer.scope() == Scope.USER || layer.scope() == Scope.MANAGED)
                        .map(ClaudeSettingsFile::keys)
                        .toList())
                .get("/pluginConfigs");
        String mode = plugins.path(
                        plugins.has("agents-md@builtin") ? "agents-md@builtin" : "cc-plugin-agents-md@builtin")
                .at("/options/instructionFiles")
                .asText();
        this.instructions = Stream.of(InstructionFilesMode.values())
                .filter(one -> Names.of(one).replace('_', '-').equals(mode))
                .findFirst()
                .orElse(InstructionFilesMode.CLAUDE_MD_OR_AGENTS_MD);
        merged.allWords("/claudeMdExcludes")
                .forEach(glob -> excludes.put(glob, GlobDialect.ANCHORED.matcher(List.of(glob), Path.of("/"))));
    }

    private List<ClaudeSettingsFile> readLayers() {
        var files = new LinkedHashMap<Path, Scope>();
        files.put(config.resolve("settings.json"), Scope.USER);
        files.putIfAbsent(trace.dir().resolve(".claude/settings.json"), Scope.PROJECT);
        Stream.of(trace.dir(), isHome(mainCheckout) ? trace.dir() : mainCheckout)
                .forEach(directory -> files.put(directory.resolve(".claude/settings.local.json"), Scope.LOCAL));
        files.put(managed.resolve("managed-settings.json"), Scope.MANAGED);
        trace.disk().list(managed.resolve("managed-settings.d")).stream()
                .filter(file -> file.toString().endsWith(".json"))
                .forEach(file -> files.put(file, Scope.MANAGED));
        // A policy's bad values are dropped one by one, so that the rest of it still binds.
        return files.entrySet().stream()
                .map(file -> new ClaudeSettingsFile(
                        file.getKey(),
                        file.getValue(),
                        ClaudeSchema.read(
                                trace,
                                file.getKey(),
                                file.getValue() == Scope.MANAGED ? SettingShape.ANY : ClaudeSchema.SETTINGS)))
                .toList();
    }

    /** Returns one entry of a setting that is an object, from the strongest file that has it. */
    JsonNode entry(String setting, String key) {
        return merged.get("/" + setting + "/" + key.replace("~", "~0").replace("/", "~1"));
    }

    /** Returns an environment variable, which the settings can set too. */
    String variable(String name) {
        return entry("env", name)
                .asText(trace.launch().environment().getOrDefault(name, ""))
                .strip();
    }

    boolean isOn(String variable) {
        return variable(variable).matches("(?i)1|true|yes|on");
    }

    /** Whether {@code permissions.deny} has exactly this rule. */
    boolean denies(String rule) {
        return denyRules.contains(rule);
    }

    /** Whether Claude Code may not read the file being worked on, which then brings in nothing. */
    boolean isFileDenied() {
        return trace.launch().file().filter(readDenials::denies).isPresent();
    }

    boolean isHome(Path directory) {
        return directory.equals(trace.disk().real(trace.launch().home()));
    }

    /** Returns what Claude Code remembers between sessions. The file can be large, so it is parsed only when needed. */
    JsonNode state() {
        if (state == null) {
            state = ClaudeSchema.read(trace, stateFile, SettingShape.ANY);
        }
        return state;
    }

    JsonNode projectState() {
        return state().path("projects").path(mainCheckout.toString());
    }

    boolean isTrusted() {
        return projectState().path("hasTrustDialogAccepted").asBoolean();
    }

    /** Returns the glob of {@code claudeMdExcludes} that excludes the file, if one does. */
    Optional<String> exclusionOf(Path file) {
        return excludes.entrySet().stream()
                .filter(glob -> glob.getValue().test(file))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Whether the user has let this project's files import from outside the start directory. */
    boolean hasApproval() {
        boolean mentioned = trace.disk()
                .read(stateFile)
                .filter(file -> file.text().matches("(?s).*\"hasClaudeMdExternalIncludesApproved\":\\s*true.*"))
                .isPresent();
        return mentioned
                && projectState().path("hasClaudeMdExternalIncludesApproved").asBoolean();
    }

    /** Whether the path belongs to the main checkout around this work tree, whose files are not loaded again. */
    boolean isOfMainCheckout(Path directory) {
        return project.startsWith(mainCheckout) && directory.startsWith(mainCheckout) && !directory.startsWith(project);
    }

    /** Whether the directory is one of Claude Code's own work trees, or their folder, whose files repeat the project's. */
    static boolean isOwnWorkTree(Path directory) {
        return directory.endsWith(".claude/worktrees")
                || directory.resolve("..").normalize().endsWith(".claude/worktrees");
    }

    boolean hasMemory() {
        return !isOn("CLAUDE_CODE_DISABLE_AUTO_MEMORY")
                && merged.get("/autoMemoryEnabled").asBoolean(true);
    }

    /** Returns the auto memory file, which all directories and work trees of one repository share. */
    Path memory() {
        String slug = mainCheckout.toString().replaceAll("[^a-zA-Z0-9]", "-");
        Path projects = config.resolve("projects");
        // Claude Code shortens a long folder name and adds a hash of its own, so it is found by its start.
        Path own = slug.length() <= MAX_SLUG
                ? projects.resolve(slug)
                : trace.disk().list(projects).stream()
                        .filter(folder -> folder.getFileName().toString().startsWith(slug.substring(0, MAX_SLUG)))
                        .findFirst()
                        .orElse(projects.resolve(slug));
        return Optional.of(merged.get("/autoMemoryDirectory").asText())
                .filter(text -> text.startsWith("/") || text.startsWith("~/"))
                .flatMap(text -> trace.launch().expand(project, text))
                .orElse(own.resolve("memory"))
                .resolve("MEMORY.md");
    }
}
