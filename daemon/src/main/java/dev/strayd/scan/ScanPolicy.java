package dev.strayd.scan;

import static java.util.stream.Collectors.toSet;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.config.SettingKey;
import dev.strayd.config.Settings;
import dev.strayd.disk.FileNames;
import dev.strayd.disk.StateFiles;
import dev.strayd.git.GitConfigFiles;
import dev.strayd.git.IgnoreRules;
import dev.strayd.spec.IndexedFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Decides what a scan of one root includes and leaves out, apart from Git's ignore files.
 *
 * @param otherRoots the roots that are scanned separately, and left out here so that no file is counted twice
 */
public record ScanPolicy(
        Path root,
        Predicate<String> isMarkdownEnding,
        IgnoreRules excluded,
        Set<Path> otherRoots,
        StateFiles stateFiles,
        AgentRegistry agents,
        GitConfigFiles gitConfig) {
    private static final Set<String> SKIPPED_NAMES = Set.of("""
            .git .hg .svn .jj .bzr
            node_modules bower_components jspm_packages .npm .pnpm-store .yarn .nvm .bun .deno
            vendor Pods Carthage .bundle .gem .m2 .gradle .ivy2 .cargo .rustup .nuget .pub-cache .dart_tool .terraform
            .venv venv site-packages __pycache__ .tox .nox .pyenv .mypy_cache .pytest_cache .ruff_cache .direnv
            .cache .Trash .Trashes .Spotlight-V100 .fseventsd .snapshots lost+found $RECYCLE.BIN
            """.strip().split("\\s+", -1));

    private static final Set<Path> SYSTEM = Set.of(Path.of("/proc"), Path.of("/sys"), Path.of("/dev"), Path.of("/run"));
    private static final List<String> SKIPPED_ENDINGS =
            List.of("/.local/share/Trash", "/go/pkg/mod", "/Library/Caches");

    public static ScanPolicy of(
            Path root,
            Settings settings,
            Set<Path> allRoots,
            StateFiles stateFiles,
            AgentRegistry agents,
            GitConfigFiles gitConfig) {
        return new ScanPolicy(
                root,
                settings.get(SettingKey.EXTENSIONS).stream()
                        .map(ending -> FileNames.extension("." + ending))
                        .collect(toSet())::contains,
                IgnoreRules.NONE.with(settings.get(SettingKey.EXCLUDE), root),
                allRoots.stream().filter(other -> !other.equals(root)).collect(toSet()),
                stateFiles,
                agents,
                gitConfig);
    }

    /** Returns a policy that takes files of every type, by counting every ending as Markdown. */
    ScanPolicy takingAll() {
        return new ScanPolicy(root, ending -> true, excluded, otherRoots, stateFiles, agents, gitConfig);
    }

    /** Whether the directory belongs to version control, to dependencies or to the system. */
    public static boolean isNeverScanned(Path directory) {
        String path = directory.toString();
        return SKIPPED_NAMES.contains(path.substring(path.lastIndexOf('/') + 1))
                || path.startsWith("/.Trash-", path.lastIndexOf('/'))
                || SYSTEM.contains(directory)
                || SKIPPED_ENDINGS.stream().anyMatch(path::endsWith);
    }

    /** Returns the state in which to read a subdirectory, or empty if the scan leaves that subdirectory out. */
    Optional<DirectoryScanState> enter(Path directory, DirectoryScanState parent) {
        if (isNeverScanned(directory)
                || otherRoots.contains(directory)
                || directory.equals(stateFiles.state())
                || excluded.ignore(directory, true)) {
            return Optional.empty();
        }
        if (!parent.ignores(directory, true)) {
            return Optional.of(parent);
        }
        return agents.leadsToInstructions(directory) || agents.items().leadsToItems(directory)
                ? Optional.of(new DirectoryScanState(parent.project(), parent.rules(), true))
                : Optional.empty();
    }

    /** Tests a name quickly. It accepts every file that {@link #kindOf} accepts, and rules out most others. */
    public boolean mayIndex(String name) {
        String extension = FileNames.extension(name);
        return isMarkdownEnding.test(extension)
                || agents.mayHaveExtension(extension)
                || agents.items().mayHaveExtension(extension);
    }

    /** Classifies a file. A file for agents is indexed even if Git ignores it, since they load it anyway. */
    Optional<IndexedFile.Kind> kindOf(Path file, String name, DirectoryScanState scope) {
        if (!mayIndex(name) || excluded.ignore(file, false)) {
            return Optional.empty();
        }
        if (agents.isInstructionFile(file, scope.project())) {
            return Optional.of(IndexedFile.Kind.INSTRUCTIONS);
        }
        boolean wanted = isMarkdownEnding.test(FileNames.extension(name)) && !scope.ignores(file, false);
        return wanted ? Optional.of(IndexedFile.Kind.MARKDOWN) : agents.items().kindOf(file);
    }
}
