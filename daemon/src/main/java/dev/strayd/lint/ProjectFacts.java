package dev.strayd.lint;

import dev.strayd.context.AgentLaunch;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.drift.OutputHistory;
import dev.strayd.git.GitQueries;
import dev.strayd.git.IgnoreMatcher;
import dev.strayd.git.IndexEntry;
import dev.strayd.git.WorkTree;
import dev.strayd.scan.ProjectScanner;
import dev.strayd.scan.ScanPolicy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers lint's questions about a project's other files and Git. Each answer is computed on first use. */
public final class ProjectFacts {
    private final Path top;
    private final AgentLaunch launch;
    private final CachedFileSystem disk;
    private final ProjectScanner scanner;
    private final GitQueries git;
    private final OutputHistory outputs;
    private @Nullable List<Path> files;
    private @Nullable IgnoreMatcher ignored;

    ProjectFacts(
            AgentLaunch launch, CachedFileSystem disk, ProjectScanner scanner, GitQueries git, OutputHistory outputs) {
        this.top = disk.projectOf(launch.dir());
        this.launch = launch;
        this.disk = disk;
        this.scanner = scanner;
        this.git = git;
        this.outputs = outputs;
    }

    public Path top() {
        return top;
    }

    public boolean isGit() {
        return disk.exists(top.resolve(".git"));
    }

    /** Returns the facts of the repository's main work tree, if this project is in a linked one. */
    public Optional<ProjectFacts> ofMainTree() {
        return WorkTree.at(top)
                .filter(WorkTree::isLinked)
                .flatMap(WorkTree::main)
                .map(main -> new ProjectFacts(launch.in(main.top()), disk, scanner, git, outputs));
    }

    /** Returns every file that the repository does not ignore, with its submodules' files and no other work tree's. */
    public List<Path> files() {
        if (files == null) {
            files = scanner.all(top);
        }
        return files;
    }

    public Stream<Path> named(String regex) {
        Predicate<String> name = Pattern.compile(regex).asMatchPredicate();
        return files().stream().filter(file -> name.test(file.getFileName().toString()));
    }

    /** Whether the file is the project's own, and not a submodule's. */
    public boolean owns(Path file) {
        return disk.rootOf(file, List.of(".git")).orElse(top).equals(top);
    }

    /** Scans for the project's own instruction files, ignored ones included. */
    public List<Path> instructions() {
        return scanner.instructionsIn(top);
    }

    public boolean isOutput(Path file) {
        return outputs.isClaimed(file);
    }

    public boolean isMirrorTarget(Path file) {
        return outputs.isMirrorTarget(file);
    }

    /** Whether Git's ignore patterns cover a path, or a scan never enters it. The path need not exist. */
    public boolean ignores(Path path) {
        if (ignored == null) {
            ignored = git.ignoreMatcher(top, launch.home(), launch.configHome());
        }
        return ignored.matches(path)
                || Stream.iterate(path, at -> at != null && at.startsWith(top) && !at.equals(top), Path::getParent)
                        .anyMatch(ScanPolicy::isNeverScanned);
    }

    /** Returns those of the files that Git does not track. Ask about many at once, since this may run Git. */
    public List<Path> untracked(List<Path> paths) {
        Map<Path, IndexEntry> tracked = entries(paths);
        return paths.stream().filter(path -> !tracked.containsKey(path)).toList();
    }

    public boolean tracksAsLink(Path file) {
        return entries(List.of(file)).values().stream().anyMatch(IndexEntry::isLink);
    }

    private Map<Path, IndexEntry> entries(List<Path> paths) {
        return paths.isEmpty()
                ? Map.of()
                : WorkTree.at(top).map(tree -> git.indexEntries(tree, paths)).orElse(Map.of());
    }
}
