package dev.strayd.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.RealPaths;
import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Locates Git's own files and directories for a work tree. */
public final class GitLayout {
    private static final int MAX_POINTER_BYTES = 8192;

    private GitLayout() {}

    /** Returns the nearest Git work tree at or above a path. */
    public static Optional<Path> workTreeOf(Path path) {
        return Stream.iterate(path, Objects::nonNull, Path::getParent)
                .filter(GitLayout::isWorkTree)
                .findFirst();
    }

    public static boolean isWorkTree(Path directory) {
        return Files.exists(directory.resolve(".git"), NOFOLLOW_LINKS);
    }

    public static Path excludeFile(Path workTree) {
        return commonDirectory(workTree).resolve("info/exclude");
    }

    /** Returns a work tree's Git directory. In a submodule or linked work tree, {@code .git} is a file naming it. */
    public static Path ownDirectory(Path workTree) {
        Path dotGit = workTree.resolve(".git");
        return Files.isRegularFile(dotGit) ? follow(dotGit, "gitdir:", workTree).orElse(dotGit) : dotGit;
    }

    /** Returns the Git directory that holds the config, which a linked work tree shares with its main work tree. */
    public static Path commonDirectory(Path workTree) {
        Path own = ownDirectory(workTree);
        return own.equals(workTree.resolve(".git"))
                ? own
                : follow(own.resolve("commondir"), "", own).orElse(own);
    }

    /** Returns the folder that holds the Git directory of each of a repository's linked work trees. */
    public static Path linkedTreesFolder(Path commonDirectory) {
        return commonDirectory.resolve("worktrees");
    }

    /** Whether a linked tree's Git directory is gone, or is only a remnant that {@code git worktree list} passes over. */
    public static boolean namesNoTree(Path gitDirectory) {
        return Files.notExists(gitDirectory.resolve("gitdir"));
    }

    public static void requireOutsideGit(Path target) {
        String lower = target.toString().toLowerCase(Locale.ROOT);
        if ((lower + "/").contains("/.git/") && !lower.endsWith("/.git/info/exclude")) {
            throw ProblemException.badInput(
                    "inside_git",
                    target + " is inside a .git folder, where strayd does not write",
                    "Choose another target.");
        }
    }

    /** Returns the real path that one of Git's pointer files names after the prefix. */
    static Optional<Path> follow(Path pointer, String prefix, Path base) {
        return named(pointer, prefix, base).map(RealPaths::ofDirectory);
    }

    /** Returns the path that a pointer file names, without touching that path. */
    static Optional<Path> named(Path pointer, String prefix, Path base) {
        try {
            return FileSnapshot.of(pointer, MAX_POINTER_BYTES)
                    .map(file -> new String(file.bytes(), UTF_8).strip())
                    .filter(text -> text.startsWith(prefix))
                    .map(text -> base.resolve(text.substring(prefix.length()).strip()));
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }
}
