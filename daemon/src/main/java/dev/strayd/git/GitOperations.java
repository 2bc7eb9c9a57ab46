package dev.strayd.git;

import dev.strayd.git.ProcessRunner.OutputParser;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Recognises the operations that Git leaves unfinished between commands, by the files that it keeps for them. */
final class GitOperations {
    /**
     * Each file with its operation. A rebase picks and merges, and anything can happen in a bisect, hence the order.
     */
    private static final List<Map.Entry<String, String>> FILES = List.of(
            Map.entry("rebase-merge", "a rebase"),
            Map.entry("rebase-apply/applying", "a git am"),
            Map.entry("rebase-apply", "a rebase"),
            Map.entry("MERGE_HEAD", "a merge"),
            Map.entry("CHERRY_PICK_HEAD", "a cherry-pick"),
            Map.entry("REVERT_HEAD", "a revert"),
            Map.entry("sequencer/todo", "a cherry-pick or revert"),
            Map.entry("BISECT_LOG", "a bisect"));

    private GitOperations() {}

    static Optional<String> in(WorkTree tree, ReadOnlyGit git) {
        Path directory = tree.gitDirectory();
        // With reftable two of the files are refs. Git prepares a message whenever it sets one of them.
        boolean refsHidden = has(directory, "MERGE_MSG") && has(tree.commonDirectory(), "reftable");
        return FILES.stream()
                .filter(file -> has(directory, file.getKey())
                        || (refsHidden && isRef(file.getKey()) && hasRef(tree, file.getKey(), git)))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static boolean isRef(String name) {
        return name.equals("CHERRY_PICK_HEAD") || name.equals("REVERT_HEAD");
    }

    private static boolean hasRef(WorkTree tree, String name, ReadOnlyGit git) {
        return git.ask(tree, List.of("rev-parse", "--quiet", "--verify", name), "", OutputParser.TEXT)
                .filter(id -> !id.isBlank())
                .isPresent();
    }

    /**
     * Tests for a file through {@code java.io}, which unlike {@code Files} throws no exception inside for a missing
     * one.
     */
    private static boolean has(Path directory, String name) {
        return directory.resolve(name).toFile().exists();
    }
}
