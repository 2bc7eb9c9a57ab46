package dev.strayd.index;

import static java.util.stream.Collectors.toSet;

import dev.strayd.agents.InstructionFiles;
import dev.strayd.config.Key;
import dev.strayd.config.Settings;
import dev.strayd.disk.OwnFiles;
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
record ScanPolicy(
        Path root, Predicate<String> markdown, IgnoreRules excluded, Set<Path> otherRoots, OwnFiles ownFiles) {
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

    static ScanPolicy of(Path root, Settings settings, Set<Path> allRoots, OwnFiles ownFiles) {
        return new ScanPolicy(
                root,
                settings.get(Key.EXTENSIONS).stream()
                        .map(ending -> InstructionFiles.extension("." + ending))
                        .collect(toSet())::contains,
                IgnoreRules.NONE.with(settings.get(Key.EXCLUDE), root),
                allRoots.stream().filter(other -> !other.equals(root)).collect(toSet()),
                ownFiles);
    }

    /** The same, with every ending counted as Markdown. */
    ScanPolicy takingAll() {
        return new ScanPolicy(root, ending -> true, excluded, otherRoots, ownFiles);
    }

    /** Folders of version control, of dependencies and of the system. */
    static boolean isNeverScanned(Path directory) {
        String path = directory.toString();
        return SKIPPED_NAMES.contains(path.substring(path.lastIndexOf('/') + 1))
                || path.startsWith("/.Trash-", path.lastIndexOf('/'))
                || SYSTEM.contains(directory)
                || SKIPPED_ENDINGS.stream().anyMatch(path::endsWith);
    }

    /** The scope to read the directory in, or empty if it is left out. */
    Optional<Scope> enter(Path directory, Scope parent) {
        if (isNeverScanned(directory)
                || otherRoots.contains(directory)
                || directory.equals(ownFiles.state())
                || excluded.ignore(directory, true)) {
            return Optional.empty();
        }
        if (!parent.ignores(directory, true)) {
            return Optional.of(parent);
        }
        return InstructionFiles.leadsToSome(directory)
                ? Optional.of(new Scope(parent.project(), parent.rules(), true))
                : Optional.empty();
    }

    /** A quick test by name that lets through everything that {@link #kindOf} accepts. */
    boolean mayIndex(String name) {
        String extension = InstructionFiles.extension(name);
        return markdown.test(extension) || InstructionFiles.mayHaveExtension(extension);
    }

    /** Agents load their files whether or not Git ignores them, so those are indexed either way. */
    Optional<IndexedFile.Kind> kindOf(Path file, String name, Scope scope) {
        if (!mayIndex(name) || excluded.ignore(file, false)) {
            return Optional.empty();
        }
        if (InstructionFiles.locationOf(file).isPresent()) {
            return Optional.of(IndexedFile.Kind.INSTRUCTIONS);
        }
        boolean wanted = markdown.test(InstructionFiles.extension(name)) && !scope.ignores(file, false);
        return wanted ? Optional.of(IndexedFile.Kind.MARKDOWN) : Optional.empty();
    }
}
