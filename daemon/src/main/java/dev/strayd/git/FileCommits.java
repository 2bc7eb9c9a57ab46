package dev.strayd.git;

import static java.util.stream.Collectors.joining;

import dev.strayd.git.ProcessRunner.OutputParser;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Asks what one file is in a repository's commits, on any branch or in the stash. */
public final class FileCommits {
    private static final int MAX_MOVES = 200;
    private static final Pattern REFLOG_LINE = Pattern.compile("(?m)^(\\w+) HEAD@\\{(\\d{1,12})} (.*)$");
    private static final List<String> LOG =
            List.of("log", "--no-show-signature", "--no-ext-diff", "--no-textconv", "--no-follow", "--no-patch");

    private final ReadOnlyGit git;
    private final WorkTree tree;
    private final String name;

    FileCommits(ReadOnlyGit git, WorkTree tree, Path file) {
        this.git = git;
        this.tree = tree;
        this.name = "./" + tree.top().relativize(file);
    }

    /** Whether some commit has the file. */
    public boolean exist() {
        return log("--all", "--full-history", "--max-count=1", "--format=%H", "--", name)
                .filter(found -> !found.isBlank())
                .isPresent();
    }

    /** Whether some commit has the file with these bytes. History is searched only for a blob that Git has. */
    public boolean hold(byte[] bytes) {
        if (blobsIn(List.of("HEAD")).stream().anyMatch(blob -> BlobIds.matches(blob, bytes))) {
            return true;
        }
        return blobsNamed(BlobIds.of(bytes)).stream()
                .filter(blob -> !blob.isEmpty())
                .anyMatch(blob -> log(
                                "--all",
                                "--full-history",
                                "-m",
                                "--max-count=1",
                                "--format=%H",
                                "--find-object=" + blob,
                                "--",
                                name)
                        .map(found -> !found.isBlank())
                        .orElse(true));
    }

    /** Returns the latest moves of this work tree's {@code HEAD}, the newest first. */
    public List<HeadMove> headMoves() {
        String reflog = log(
                        "--walk-reflogs",
                        "--max-count=" + MAX_MOVES,
                        "--date=unix",
                        "--format=%H %gd %gs",
                        "HEAD",
                        "--")
                .orElse("");
        List<MatchResult> lines = REFLOG_LINE.matcher(reflog).results().toList();
        List<String> blobs = blobsIn(lines.stream().map(line -> line.group(1)).toList());
        return IntStream.range(0, Math.min(lines.size(), blobs.size()))
                .mapToObj(at -> new HeadMove(
                        Instant.ofEpochSecond(Long.parseLong(lines.get(at).group(2))),
                        lines.get(at).group(3),
                        blobs.get(at)))
                .toList();
    }

    private List<String> blobsIn(List<String> commits) {
        // Git reads one name from each line.
        return name.contains("\n")
                ? List.of()
                : blobsNamed(commits.stream().map(commit -> commit + ":" + name).toList());
    }

    /** Returns the hash of each named blob, or an empty string for one that Git lacks. */
    private List<String> blobsNamed(List<String> names) {
        String input = names.stream().map(line -> line + "\n").collect(joining());
        return git.ask(tree, List.of("cat-file", "--batch-check=%(objectname) %(objecttype)"), input, OutputParser.TEXT)
                .orElse("")
                .lines()
                .map(line -> line.endsWith(" blob") ? line.substring(0, line.indexOf(' ')) : "")
                .toList();
    }

    private Optional<String> log(String... arguments) {
        return git.ask(tree, Stream.concat(LOG.stream(), Stream.of(arguments)).toList(), "", OutputParser.TEXT);
    }
}
