package dev.strayd.git;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.git.ProcessRunner.OutputParser;
import dev.strayd.git.ProcessRunner.ProcessResult;
import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Asks Git for a {@link MergeBase}, and explains why there is none. */
record MergeBaseFinder(ReadOnlyGit git) {
    private static final String ABSENT = "000000";
    private static final String LINK = "120000";
    private static final String SUBMODULE = "160000";
    private static final int MAX_REVISION_LENGTH = 1000;

    MergeBase find(WorkTree tree, String revision) {
        if (revision.isBlank()
                || revision.startsWith("-")
                || revision.length() > MAX_REVISION_LENGTH
                || revision.chars().anyMatch(Character::isISOControl)) {
            throw ProblemException.badInput(
                    "bad_revision",
                    "'" + revision + "' cannot be the name of a commit",
                    "Name a branch, a tag or a commit, such as origin/main.");
        }
        try {
            String head = commitOf(tree, "HEAD")
                    .orElseThrow(() -> ProblemException.conflict(
                            "no_commit",
                            "the current branch of " + tree.top() + " has no commit yet",
                            "Commit first."));
            String other = commitOf(tree, revision)
                    .orElseThrow(() -> ProblemException.notFound(
                            "unknown_revision",
                            "there is no commit '" + revision + "' in " + tree.top(),
                            "Name one branch, tag or commit. If it is a remote's, fetch it first."));
            String commit = idFrom(tree, "merge-base", other, head)
                    .orElseThrow(() -> ProblemException.conflict(
                            "no_merge_base",
                            "'" + revision + "' and HEAD have no commit in common",
                            "If this clone is shallow, run `git fetch --unshallow`."));
            var base = new MergeBase(git, commit);
            addDifferences(tree, commit, base);
            return base;
        } catch (IOException | InvalidPathException e) {
            throw ProblemException.failed(
                    "git_failed",
                    "Git cannot read " + tree.top() + ": " + e.getMessage(),
                    "Check that `git status` works there.");
        }
    }

    private Optional<String> commitOf(WorkTree tree, String revision) throws IOException {
        // The name is resolved first, since a suffix would become a part of a search such as ":/fix".
        ProcessResult<String> named =
                git.run(tree, List.of("rev-parse", "--verify", "--quiet", revision), OutputParser.TEXT);
        // Git also dies of a name such as "@{upstream}" that leads nowhere. A broken repository shows with HEAD.
        String id = (revision.equals("HEAD") ? outputOf(named, 1) : named.out()).strip();
        return isId(id) ? idFrom(tree, "rev-parse", "--verify", "--quiet", id + "^{commit}") : Optional.empty();
    }

    private Optional<String> idFrom(WorkTree tree, String... arguments) throws IOException {
        return Optional.of(outputOf(git.run(tree, List.of(arguments), OutputParser.TEXT), 1)
                        .strip())
                .filter(MergeBaseFinder::isId);
    }

    private static boolean isId(String text) {
        return text.matches("[0-9a-f]{40,64}");
    }

    private void addDifferences(WorkTree tree, String commit, MergeBase base) throws IOException {
        var diff = List.of(
                "diff-index", "--raw", "-z", "--no-abbrev", "--no-renames", "--ignore-submodules=dirty", commit, "--");
        List<String> records = outputOf(git.compare(tree, diff, MergeBaseFinder::records), 0);
        var others = List.of("ls-files", "-z", "--others", "--exclude-standard");
        List<String> untracked = outputOf(git.run(tree, others, MergeBaseFinder::records), 0);
        untracked.forEach(name -> base.recordAdded(tree.top().resolve(name)));
        // Each difference is two records: ":MODE_BEFORE MODE_NOW ID_BEFORE ID_NOW STATUS", and the path.
        for (int at = 0; at + 1 < records.size(); at += 2) {
            String[] fields = records.get(at).substring(1).split(" ", -1);
            Path path = tree.top().resolve(records.get(at + 1));
            boolean outsideSparseCheckout = !fields[1].equals(ABSENT) && !Files.exists(path, NOFOLLOW_LINKS);
            if (outsideSparseCheckout) {
                continue;
            }
            switch (fields[0]) {
                case ABSENT -> base.recordAdded(path);
                case SUBMODULE -> addSubmodule(path, fields[2], base);
                default -> base.recordReplaced(path, new MergeBase.BaseBlob(tree, fields[2], fields[0].equals(LINK)));
            }
        }
    }

    private void addSubmodule(Path path, String commit, MergeBase base) {
        Optional<WorkTree> submodule = Files.isDirectory(path, NOFOLLOW_LINKS) ? WorkTree.at(path) : Optional.empty();
        try {
            addDifferences(submodule.orElseThrow(() -> new IOException("it is not checked out")), commit, base);
        } catch (IOException e) {
            base.recordUnavailable(path);
        }
    }

    private static List<String> records(InputStream out) throws IOException {
        var records = new ArrayList<String>();
        ReadOnlyGit.forEachRecord(out, records::add);
        return records;
    }

    private static <T> T outputOf(ProcessResult<T> result, int highestExit) throws IOException {
        if (result.exit() > highestExit) {
            throw new IOException(result.errors()
                    .lines()
                    .findFirst()
                    .orElse("it gave no reason")
                    .replaceFirst("^fatal: ", ""));
        }
        return result.out();
    }
}
