package dev.strayd.scan;

import static java.util.Objects.requireNonNull;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.config.Settings;
import dev.strayd.disk.StateFiles;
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
public final class ProjectScanner {
    private ProjectScanner() {}

    /** Those of a repository inside it are that repository's. */
    public static List<Path> instructionsIn(Path project, StateFiles stateFiles) {
        return of(
                project,
                scan(policy(project, stateFiles), Integer.MAX_VALUE).files.stream()
                        .filter(ProjectScanner::isInstructions));
    }

    /** The instruction files in the first so many folders, level by level. */
    public static List<Path> nearby(Path top, int folders, StateFiles stateFiles) {
        return scan(policy(top, stateFiles), folders).files.stream()
                .filter(ProjectScanner::isInstructions)
                .map(file -> Path.of(file.path()))
                .sorted()
                .toList();
    }

    /** By project, what would be indexed and the links that stand in such places. */
    public static Map<Path, List<Path>> byProject(Path top, Settings settings, StateFiles stateFiles) {
        ScanResult result =
                scan(ScanPolicy.of(top, settings, Set.of(), stateFiles, new AgentRegistry()), Integer.MAX_VALUE);
        var projects = new TreeMap<Path, List<Path>>(Map.of(top, new ArrayList<>()));
        BiConsumer<Path, Path> add = (project, path) ->
                projects.computeIfAbsent(project, unused -> new ArrayList<>()).add(path);
        result.files.forEach(file -> add.accept(Path.of(file.project()), Path.of(file.path())));
        result.warnings.stream()
                .filter(warning -> warning.kind() == Warning.Kind.SYMLINK)
                .forEach(link -> add.accept(
                        requireNonNull(result.folders.get(
                                        String.valueOf(link.path().getParent())))
                                .project(),
                        link.path()));
        return projects;
    }

    /** Every file of any kind that Git does not ignore, those of submodules too. */
    public static List<Path> all(Path project, StateFiles stateFiles) {
        return scan(policy(project, stateFiles).takingAll(), Integer.MAX_VALUE).files.stream()
                .map(file -> Path.of(file.path()))
                .toList();
    }

    private static ScanPolicy policy(Path top, StateFiles stateFiles) {
        return ScanPolicy.of(top, Settings.DEFAULTS, Set.of(), stateFiles, new AgentRegistry());
    }

    private static ScanResult scan(ScanPolicy policy, int maxFolders) {
        var result = new ScanResult();
        try {
            new DirectoryScanner(policy, directory -> {}, result, () -> result.folders.size() >= maxFolders).root();
        } catch (CancellationException e) {
            // That is as far as was asked.
        }
        return result;
    }

    private static List<Path> of(Path project, Stream<FileRow> files) {
        return files.filter(file -> file.project().equals(project.toString()))
                .map(file -> Path.of(file.path()))
                .toList();
    }

    private static boolean isInstructions(FileRow file) {
        return file.kind() == IndexedFile.Kind.INSTRUCTIONS;
    }
}
