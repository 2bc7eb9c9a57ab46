package dev.strayd.index;

import static java.util.Objects.requireNonNull;

import dev.strayd.config.Settings;
import dev.strayd.disk.OwnFiles;
import dev.strayd.spec.IndexedFile;
import dev.strayd.spec.Warning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** One look at a folder that need not be a root, by the same rules as the index. */
public final class ProjectFiles {
    private ProjectFiles() {}

    /** Those of a repository inside it are that repository's. */
    public static List<Path> instructionsIn(Path project, OwnFiles ownFiles) {
        return of(
                project,
                scan(policy(project, ownFiles), Integer.MAX_VALUE).files.stream()
                        .filter(ProjectFiles::isInstructions));
    }

    /** The instruction files in the first so many folders, level by level. */
    public static List<Path> nearby(Path top, int folders, OwnFiles ownFiles) {
        return scan(policy(top, ownFiles), folders).files.stream()
                .filter(ProjectFiles::isInstructions)
                .map(file -> Path.of(file.path()))
                .sorted()
                .toList();
    }

    /** By project, what would be indexed and the links that stand in such places. */
    public static Map<Path, List<Path>> byProject(Path top, Settings settings, OwnFiles ownFiles) {
        Findings findings = scan(ScanPolicy.of(top, settings, Set.of(), ownFiles), Integer.MAX_VALUE);
        var projects = new TreeMap<Path, List<Path>>(Map.of(top, new ArrayList<>()));
        BiConsumer<Path, Path> add = (project, path) ->
                projects.computeIfAbsent(project, unused -> new ArrayList<>()).add(path);
        findings.files.forEach(file -> add.accept(Path.of(file.project()), Path.of(file.path())));
        findings.warnings.stream()
                .filter(warning -> warning.kind() == Warning.Kind.SYMLINK)
                .forEach(link -> add.accept(
                        requireNonNull(findings.folders.get(
                                        String.valueOf(link.path().getParent())))
                                .project(),
                        link.path()));
        return projects;
    }

    /** Every file of any kind that Git does not ignore, those of submodules too. */
    public static List<Path> all(Path project, OwnFiles ownFiles) {
        return scan(policy(project, ownFiles).takingAll(), Integer.MAX_VALUE).files.stream()
                .map(file -> Path.of(file.path()))
                .toList();
    }

    private static ScanPolicy policy(Path top, OwnFiles ownFiles) {
        return ScanPolicy.of(top, Settings.DEFAULTS, Set.of(), ownFiles);
    }

    private static Findings scan(ScanPolicy policy, int maxFolders) {
        var findings = new Findings();
        try {
            new Scan(policy, directory -> {}, findings, () -> findings.folders.size() >= maxFolders).root();
        } catch (CancellationException e) {
            // That is as far as was asked.
        }
        return findings;
    }

    private static List<Path> of(Path project, Stream<Found> files) {
        return files.filter(file -> file.project().equals(project.toString()))
                .map(file -> Path.of(file.path()))
                .toList();
    }

    private static boolean isInstructions(Found file) {
        return file.kind() == IndexedFile.Kind.INSTRUCTIONS;
    }
}
