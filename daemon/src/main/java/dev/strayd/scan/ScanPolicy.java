package dev.strayd.scan;

import static java.util.stream.Collectors.toSet;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.config.SettingKey;
import dev.strayd.config.Settings;
import dev.strayd.disk.FileNames;
import dev.strayd.disk.StateFiles;
import dev.strayd.spec.IndexedFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What a scan of one root takes and leaves, apart from Git's ignore files.
 *
 * @param otherRoots each is scanned on its own, so that a file is counted once
 */
public record ScanPolicy(
        Path root,
        Predicate<String> isMarkdownEnding,
        IgnoreRules excluded,
        Set<Path> otherRoots,
        StateFiles stateFiles,
        AgentRegistry agents) {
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
            Path root, Settings settings, Set<Path> allRoots, StateFiles stateFiles, AgentRegistry agents) {
        return new ScanPolicy(
                root,
                settings.get(SettingKey.EXTENSIONS).stream()
                        .map(ending -> FileNames.extension("." + ending))
                        .collect(toSet())::contains,
                IgnoreRules.NONE.with(settings.get(SettingKey.EXCLUDE), root),
                allRoots.stream().filter(other -> !other.equals(root)).collect(toSet()),
                stateFiles,
                agents);
    }

    /** The same, with every ending counted as Markdown. */
    ScanPolicy takingAll() {
        return new ScanPolicy(root, ending -> true, excluded, otherRoots, stateFiles, agents);
    }

    /** Folders of version control, of dependencies and of the system. */
    public static boolean isNeverScanned(Path directory) {
        String path = directory.toString();
        return SKIPPED_NAMES.contains(path.substring(path.lastIndexOf('/') + 1))
                || path.startsWith("/.Trash-", path.lastIndexOf('/'))
                || SYSTEM.contains(directory)
                || SKIPPED_ENDINGS.stream().anyMatch(path::endsWith);
    }

    /** The scope to read the directory in, or empty if it is left out. */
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
        return agents.leadsToInstructions(directory)
                ? Optional.of(new DirectoryScanState(parent.project(), parent.rules(), true))
                : Optional.empty();
    }

    /** A quick test by name that lets through everything that {@link #kindOf} accepts. */
    public boolean mayIndex(String name) {
        String extension = FileNames.extension(name);
        return isMarkdownEnding.test(extension) || agents.mayHaveExtension(extension);
    }

    /** Agents load their files whether or not Git ignores them, so those are indexed either way. */
    Optional<IndexedFile.Kind> kindOf(Path file, String name, DirectoryScanState scope) {
        if (!mayIndex(name) || excluded.ignore(file, false)) {
            return Optional.empty();
        }
        if (agents.locationOf(file).isPresent()) {
            return Optional.of(IndexedFile.Kind.INSTRUCTIONS);
        }
        boolean wanted = isMarkdownEnding.test(FileNames.extension(name)) && !scope.ignores(file, false);
        return wanted ? Optional.of(IndexedFile.Kind.MARKDOWN) : Optional.empty();
    }
}
