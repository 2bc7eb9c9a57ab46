package dev.strayd.git;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Comparator.comparing;

import dev.strayd.disk.FileStat;
import dev.strayd.disk.RealPaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One work tree of a Git repository. Its methods look at a few files, and start no program.
 *
 * @param gitDirectory the real path of the directory with this tree's index and {@code HEAD}
 * @param commonDirectory the real path of the directory that all work trees of the repository share
 */
public record WorkTree(Path top, Path gitDirectory, Path commonDirectory) {
    /** Returns the nearest work tree at or above a path, which need not exist. */
    public static Optional<WorkTree> containing(Path path) {
        return GitLayout.workTreeOf(path).map(WorkTree::of);
    }

    /** Returns the work tree whose top is this very directory. */
    public static Optional<WorkTree> at(Path top) {
        return GitLayout.isWorkTree(top) ? Optional.of(of(top)) : Optional.empty();
    }

    static WorkTree of(Path top) {
        return new WorkTree(
                top,
                RealPaths.ofDirectory(GitLayout.ownDirectory(top)),
                RealPaths.ofDirectory(GitLayout.commonDirectory(top)));
    }

    /** Whether {@code git worktree add} made this tree. A submodule's own tree is not linked. */
    public boolean isLinked() {
        return !gitDirectory.equals(commonDirectory);
    }

    /** Whether Git holds the lock on this tree's index, as it does while it changes the files. */
    public boolean isLocked() {
        return Files.exists(gitDirectory.resolve("index.lock"), NOFOLLOW_LINKS);
    }

    public Optional<Instant> lockedSince() {
        return FileStat.statOrEmpty(gitDirectory.resolve("index.lock"))
                .map(stat -> stat.modified().toInstant());
    }

    /** Whether Git may have changed a file at this time. Doing so takes a lock, which dates the Git directory. */
    public boolean wasUsedSince(Instant time) {
        return FileStat.statOrEmpty(gitDirectory)
                .filter(stat -> !stat.modified().toInstant().isBefore(time))
                .isPresent();
    }

    /**
     * Returns every work tree of the repository, the main one first and the others by path. A tree counts only if it
     * and the repository name each other, so a deleted tree is left out, and so is a copy of one.
     */
    public List<WorkTree> siblings() {
        return Stream.concat(main().stream(), linked().stream()).toList();
    }

    /** Returns the repository's main work tree. A bare repository has none. */
    public Optional<WorkTree> main() {
        if (GitConfigFiles.REPOSITORY_ONLY.isTrue(shared(), "core.bare")) {
            return Optional.empty();
        }
        // A submodule's Git directory names its tree. One made with --separate-git-dir is known only from the tree.
        String named =
                GitConfigFiles.REPOSITORY_ONLY.last(shared(), "core.worktree").orElse("..");
        try {
            return at(RealPaths.ofDirectory(commonDirectory.resolve(named)))
                    .filter(tree -> tree.gitDirectory.equals(commonDirectory))
                    .or(() -> isLinked() ? Optional.empty() : Optional.of(this));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** Returns a stand-in for the main tree, through which its settings can be read before it is found. */
    private WorkTree shared() {
        return new WorkTree(top, commonDirectory, commonDirectory);
    }

    /** Returns the repository's linked work trees, by path. */
    public List<WorkTree> linked() {
        return linkedTo(commonDirectory, path -> true);
    }

    /** Returns a repository's linked work trees by path, without touching one that is not {@code reachable}. */
    public static List<WorkTree> linkedTo(Path commonDirectory, Predicate<Path> reachable) {
        return linkedDirectories(commonDirectory).stream()
                .flatMap(entry -> GitLayout.named(entry.resolve("gitdir"), "", entry)
                        .filter(dotGit -> reachable.test(dotGit.normalize()))
                        .map(RealPaths::ofDirectory)
                        .map(Path::getParent)
                        .flatMap(WorkTree::at)
                        .filter(tree -> tree.gitDirectory.equals(entry))
                        .stream())
                .sorted(comparing(WorkTree::top))
                .toList();
    }

    /** Returns the files that Git writes when a linked work tree moves, or is checked out for the first time. */
    public static List<Path> filesThatAnnounceTrees(Path commonDirectory) {
        return linkedDirectories(commonDirectory).stream()
                .flatMap(entry -> Stream.concat(
                        Stream.of(entry.resolve("gitdir")),
                        Stream.of(entry.resolve("index")).filter(Files::notExists)))
                .toList();
    }

    /** Whether this tree has an index, which a new linked tree gets at the end of its first checkout. */
    public boolean hasIndex() {
        return Files.exists(gitDirectory.resolve("index"));
    }

    private static List<Path> linkedDirectories(Path commonDirectory) {
        Path entries = GitLayout.linkedTreesFolder(commonDirectory);
        if (!Files.isDirectory(entries)) {
            return List.of();
        }
        try (Stream<Path> listing = Files.list(entries)) {
            return listing.toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }
}
