package dev.strayd.scan;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.config.Settings;
import dev.strayd.disk.StateFiles;
import dev.strayd.git.GitConfigFiles;
import dev.strayd.git.WorkTree;
import dev.strayd.spec.IndexedFile;
import dev.strayd.spec.Places;
import dev.strayd.spec.Warning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/** Lists a folder's files with a single scan, by the same rules as the index, whether or not it is under a root. */
public final class ProjectScanner implements FileLister {
    /** Outside a project a folder may be as large as a disk, so a search for nearby files ends after this many. */
    private static final int MAX_NEARBY_FOLDERS = 300;

    private final AgentRegistry agents;
    private final StateFiles stateFiles;
    private final GitConfigFiles gitConfig;

    public ProjectScanner(AgentRegistry agents, Places places) {
        this(agents, StateFiles.of(places), GitConfigFiles.of(places));
    }

    /** Makes a scanner that goes by each repository's own Git settings, and not by the user's. */
    public ProjectScanner(AgentRegistry agents, StateFiles stateFiles) {
        this(agents, stateFiles, GitConfigFiles.REPOSITORY_ONLY);
    }

    private ProjectScanner(AgentRegistry agents, StateFiles stateFiles, GitConfigFiles gitConfig) {
        this.gitConfig = gitConfig;
        this.agents = agents;
        this.stateFiles = stateFiles;
    }

    @Override
    public List<Path> instructionsBelow(Path directory, int limit) {
        ScanResult result = scan(withinTree(directory), MAX_NEARBY_FOLDERS);
        Stream<Path> links = result.warnings.stream()
                .filter(warning -> warning.kind() == Warning.Kind.SYMLINK)
                .map(Warning::path)
                .filter(agents::isNamedExactly);
        return Stream.concat(instructionsOf(result).map(file -> Path.of(file.path())), links)
                .sorted()
                .limit(limit)
                .toList();
    }

    /** Returns the instruction files in the first {@code maxFolders} folders, taken level by level. */
    public List<Path> nearby(Path top, int maxFolders) {
        return instructions(top, maxFolders)
                .map(file -> Path.of(file.path()))
                .sorted()
                .toList();
    }

    /** Returns a project's instruction files, without those of repositories that are nested in it. */
    public List<Path> instructionsIn(Path project) {
        return instructions(project, Integer.MAX_VALUE)
                .filter(file -> file.project().equals(project.toString()))
                .map(file -> Path.of(file.path()))
                .toList();
    }

    /** Returns a warning for each folder or file in a project that a scan cannot look into. */
    public List<Warning> unreadableIn(Path project) {
        return scan(withinTree(project), Integer.MAX_VALUE).warnings.stream()
                .filter(warning -> warning.kind() == Warning.Kind.UNREADABLE)
                .sorted(Comparator.comparing(Warning::path))
                .toList();
    }

    /**
     * Returns, for each project under {@code top}, the files that the index would hold, the links that it would skip,
     * and the paths that cannot be read.
     */
    public Map<Path, List<Path>> byProject(Path top, Settings settings) {
        ScanResult result = scan(policy(top, settings), Integer.MAX_VALUE);
        var projects = new TreeMap<Path, List<Path>>(Map.of(top, new ArrayList<>()));
        for (FileRow file : documentsOf(result).toList()) {
            projects.computeIfAbsent(Path.of(file.project()), unused -> new ArrayList<>())
                    .add(Path.of(file.path()));
        }
        // A linked work tree is linted even without such files, since it may lack those of the main tree.
        result.folders.values().stream()
                .map(DirectoryScanState::project)
                .distinct()
                .filter(project -> !projects.containsKey(project)
                        && WorkTree.at(project).filter(WorkTree::isLinked).isPresent())
                .forEach(project -> projects.put(project, new ArrayList<>()));
        for (Warning warning : result.warnings) {
            if (warning.kind() == Warning.Kind.SYMLINK) {
                DirectoryScanState folder = requireNonNull(
                        result.folders.get(String.valueOf(warning.path().getParent())));
                projects.computeIfAbsent(folder.project(), unused -> new ArrayList<>())
                        .add(warning.path());
            }
        }
        for (Path path : result.unreadable) {
            DirectoryScanState folder = result.folders.get(String.valueOf(path.getParent()));
            projects.computeIfAbsent(folder == null ? top : folder.project(), unused -> new ArrayList<>())
                    .add(path);
        }
        return projects;
    }

    /**
     * Returns every file of any type that Git does not ignore, with those of submodules and not of other work trees.
     */
    public List<Path> all(Path project) {
        ScanResult result = scan(withinTree(project).takingAll(), Integer.MAX_VALUE);
        return documentsOf(result).map(file -> Path.of(file.path())).toList();
    }

    private Stream<FileRow> instructions(Path top, int maxFolders) {
        return instructionsOf(scan(withinTree(top), maxFolders));
    }

    private static Stream<FileRow> documentsOf(ScanResult result) {
        return result.files.stream().filter(file -> file.kind().isDocument());
    }

    private static Stream<FileRow> instructionsOf(ScanResult result) {
        return result.files.stream().filter(file -> file.kind() == IndexedFile.Kind.INSTRUCTIONS);
    }

    private ScanPolicy policy(Path top, Settings settings) {
        return ScanPolicy.of(top, settings, Set.of(), stateFiles, agents, gitConfig);
    }

    /** Returns a policy that does not enter the repository's other work trees, each of which is a whole copy of it. */
    private ScanPolicy withinTree(Path top) {
        Set<Path> others = WorkTree.containing(top).stream()
                .flatMap(tree -> tree.linked().stream())
                .map(WorkTree::top)
                .collect(toSet());
        return ScanPolicy.of(top, Settings.DEFAULTS, others, stateFiles, agents, gitConfig);
    }

    private static ScanResult scan(ScanPolicy policy, int maxFolders) {
        var result = new ScanResult();
        try {
            new DirectoryScanner(policy, directory -> {}, result, () -> result.folders.size() >= maxFolders).scanRoot();
        } catch (CancellationException e) {
            // The scan has reached maxFolders, and the files found so far are the answer.
        }
        return result;
    }
}
