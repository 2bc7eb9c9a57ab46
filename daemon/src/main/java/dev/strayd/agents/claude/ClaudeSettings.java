package dev.strayd.agents.claude;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.GlobDialect;
import dev.strayd.context.LayeredSettings;
import dev.strayd.context.LoadTrace;
import dev.strayd.git.GitLayout;
import dev.strayd.spec.Names;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Locates Claude Code's own folders, and reads the settings that affect loading, for one start. */
final class ClaudeSettings {
    private static final int MAX_SLUG = 200;

    enum InstructionFilesMode {
        CLAUDE_MD,
        CLAUDE_MD_OR_AGENTS_MD,
        CLAUDE_MD_AND_AGENTS_MD,
        MANAGED_ONLY
    }

    final Path config;
    final Path managed;
    final InstructionFilesMode instructions;
    final List<Path> managedSettings;

    private final LoadTrace trace;
    private final LayeredSettings merged;

    private final Map<String, Predicate<Path>> excludes = new LinkedHashMap<>();
    private final Path project;
    private final Path mainCheckout;

    ClaudeSettings(LoadTrace trace) {
        AgentLaunch launch = trace.launch();
        this.trace = trace;
        this.config = launch.folder("CLAUDE_CONFIG_DIR").orElse(launch.home().resolve(".claude"));
        this.managed = launch.folder("CLAUDE_CODE_MANAGED_SETTINGS_PATH")
                .orElse(Path.of(
                        System.getProperty("os.name").startsWith("Mac")
                                ? "/Library/Application Support/ClaudeCode"
                                : "/etc/claude-code"));
        this.managedSettings = Stream.concat(
                        Stream.of(managed.resolve("managed-settings.json")),
                        trace.disk().list(managed.resolve("managed-settings.d")).stream()
                                .filter(file -> file.toString().endsWith(".json")))
                .toList();
        this.project = trace.disk().projectOf(launch.dir());
        this.merged = layers(
                config.resolve("settings.json"),
                launch.dir().resolve(".claude/settings.json"),
                launch.dir().resolve(".claude/settings.local.json"),
                project.resolve(".claude/settings.local.json"));
        JsonNode plugins = layers(config.resolve("settings.json")).get("/pluginConfigs");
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
        Path common = GitLayout.commonDirectory(project);
        this.mainCheckout = common.endsWith(".git") ? requireNonNull(common.getParent()) : project;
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
        Path state = trace.launch()
                .folder("CLAUDE_CONFIG_DIR")
                .orElse(trace.launch().home())
                .resolve(".claude.json");
        boolean mentioned = trace.disk()
                .read(state)
                .filter(file -> file.text().matches("(?s).*\"hasClaudeMdExternalIncludesApproved\":\\s*true.*"))
                .isPresent();
        return mentioned
                && trace.settings(state)
                        .path("projects")
                        .path(mainCheckout.toString())
                        .path("hasClaudeMdExternalIncludesApproved")
                        .asBoolean();
    }

    /** Whether the path belongs to the main checkout around this work tree, whose files are not loaded again. */
    boolean isOfMainCheckout(Path directory) {
        return project.startsWith(mainCheckout) && directory.startsWith(mainCheckout) && !directory.startsWith(project);
    }

    boolean hasMemory() {
        return !trace.launch().isTrue("CLAUDE_CODE_DISABLE_AUTO_MEMORY")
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

    private LayeredSettings layers(Path... below) {
        return LayeredSettings.of(
                trace, Stream.concat(Stream.of(below), managedSettings.stream()).toList());
    }
}
