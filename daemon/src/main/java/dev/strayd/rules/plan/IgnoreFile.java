package dev.strayd.rules.plan;

import dev.strayd.disk.RealPaths;
import dev.strayd.git.WorkTree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A file in which a project lists its generated files for Git to ignore.
 *
 * @param base the folder that the entries are relative to
 * @param repository for {@code info/exclude}, the work tree; all projects in all trees of its repository share the file
 */
record IgnoreFile(Path path, Path base, IgnoreBlock block, Optional<WorkTree> repository) {

    private static final Pattern OF_LINKED_TREE = Pattern.compile(IgnoreBlock.PREFIX + "work tree ([^/]+), /.*");

    static List<IgnoreFile> allOf(Path project) {
        return Stream.concat(Stream.of(committed(project)), local(project).stream())
                .toList();
    }

    static IgnoreFile committed(Path project) {
        return new IgnoreFile(project.resolve(".gitignore"), project, IgnoreBlock.RULER, Optional.empty());
    }

    /**
     * Returns the repository's {@code info/exclude}, if it has one. A {@code .git} file that leads elsewhere gives
     * none.
     */
    static Optional<IgnoreFile> local(Path project) {
        return WorkTree.containing(project).flatMap(tree -> {
            Path file = RealPaths.of(tree.commonDirectory().resolve("info/exclude"));
            Path gitDirectory = file.resolveSibling("..").normalize();
            boolean real = gitDirectory.equals(tree.top().resolve(".git"))
                    ? Files.isDirectory(gitDirectory)
                    : Files.exists(gitDirectory.resolve("HEAD"));
            return Optional.of(new IgnoreFile(file, tree.top(), blockOf(project, tree), Optional.of(tree)))
                    .filter(found -> real && file.endsWith("info/exclude"));
        });
    }

    String entryFor(Path file) {
        return IgnoreBlock.entryFor(base.relativize(file));
    }

    Path pathOf(String entry) {
        return base.resolve(IgnoreBlock.pathOf(entry));
    }

    /** Returns the file's text without the blocks of work trees that Git has removed. */
    String withoutRemovedTrees(String text) {
        String rest = text;
        for (IgnoreBlock other : IgnoreBlock.allIn(text)) {
            Matcher name = OF_LINKED_TREE.matcher(other.name());
            boolean removed = name.matches()
                    && !other.equals(block)
                    && repository
                            .filter(tree -> !tree.commonDirectory()
                                    .resolve("worktrees")
                                    .resolve(name.group(1))
                                    .toFile()
                                    .exists())
                            .isPresent();
            rest = removed ? other.without(rest) : rest;
        }
        return rest;
    }

    /** Each project has a block of its own, so that none changes another's entries. */
    private static IgnoreBlock blockOf(Path project, WorkTree tree) {
        if (!tree.isLinked() && project.equals(tree.top())) {
            return IgnoreBlock.RULER;
        }
        String inTree = tree.isLinked() ? "work tree " + tree.gitDirectory().getFileName() + ", " : "";
        return new IgnoreBlock(
                (IgnoreBlock.PREFIX + inTree + IgnoreBlock.entryFor(tree.top().relativize(project))).strip());
    }
}
