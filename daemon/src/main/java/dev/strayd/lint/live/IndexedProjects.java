package dev.strayd.lint.live;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.config.Settings;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.index.RootService;
import dev.strayd.scan.ProjectScanner;
import dev.strayd.spec.Project;
import dev.strayd.spec.Root;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Tells lint which project a file belongs to and which files a project has, from the index where that covers them. */
final class IndexedProjects {
    /**
     * Outside a work tree and the roots, the folder around a file may be of any size, so only this many folders are
     * read.
     */
    private static final int MAX_LOOSE_FOLDERS = 100;

    private final AgentRegistry agents;
    private final RootService roots;
    private final IndexedFileStore files;
    private final ProjectScanner scanner;
    private final Supplier<Settings> settings;

    IndexedProjects(
            AgentRegistry agents,
            RootService roots,
            IndexedFileStore files,
            ProjectScanner scanner,
            Supplier<Settings> settings) {
        this.agents = agents;
        this.roots = roots;
        this.files = files;
        this.scanner = scanner;
        this.settings = settings;
    }

    Stream<Path> withInstructions() {
        return files.projects(Path.of("/")).stream()
                .filter(project -> project.instructions() > 0)
                .map(Project::path);
    }

    boolean isHung(Path project) {
        return roots.isHung(project);
    }

    boolean covers(Path project) {
        return roots.covers(project);
    }

    /** Returns a project's indexed files, and the links that the scans skipped where such files could have been. */
    List<Path> indexedIn(Path project) {
        return Stream.concat(files.ofProject(project).stream(), roots.linksUnder(project).stream())
                .toList();
    }

    /** Returns a project's files from the index or, if it is under no root, from a scan. */
    List<Path> filesOf(Path project) {
        if (covers(project)) {
            return indexedIn(project);
        }
        return Files.exists(project.resolve(".git"))
                ? scanner.byProject(project, settings.get()).getOrDefault(project, List.of())
                : scanner.nearby(project, MAX_LOOSE_FOLDERS);
    }

    /** Returns the work tree or else the root around a file, as the index does, but never the home folder. */
    Path projectOf(Path file, Path home, CachedFileSystem disk) {
        Path owner = agents.ownerOf(file);
        return disk.rootOf(owner, List.of(".git"))
                .filter(top -> !top.equals(home))
                .or(() -> roots.list().stream()
                        .map(Root::path)
                        .filter(root -> owner.startsWith(root) && !root.equals(home))
                        .reduce((outer, inner) -> inner))
                .orElse(owner);
    }
}
