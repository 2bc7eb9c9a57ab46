package dev.strayd.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.disk.FileSnapshot;
import dev.strayd.git.ProcessRunner.OutputParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads files as they were in a commit. */
final class GitHistory {
    /** Matches a regular file, as opposed to a link or a submodule, in the output of {@code ls-tree --long}. */
    private static final Pattern FILE = Pattern.compile("(?s)100\\d+ blob (\\w+) +(\\d{1,18})\t(.*)");

    private record CommittedFile(Path path, String id, long size) {}

    private GitHistory() {}

    static Map<Path, byte[]> textsAtLastChange(ReadOnlyGit git, WorkTree tree, Path file, Collection<Path> places) {
        List<String> names = places.stream()
                .filter(place -> place.startsWith(tree.top()))
                .map(place -> "./" + tree.top().relativize(place))
                .toList();
        if (names.isEmpty() || !file.startsWith(tree.top())) {
            return Map.of();
        }
        var lastChange = List.of(
                "rev-list", "--max-count=1", "HEAD", "--", "./" + tree.top().relativize(file));
        return git.ask(tree, lastChange, "", OutputParser.TEXT)
                .filter(commit -> !commit.isBlank())
                .flatMap(commit -> filesIn(git, tree, commit.strip(), names))
                .filter(files -> files.stream().mapToLong(CommittedFile::size).sum() <= FileSnapshot.MAX_BYTES)
                .flatMap(files -> contentsOf(git, tree, files))
                .orElse(Map.of());
    }

    private static Optional<List<CommittedFile>> filesIn(
            ReadOnlyGit git, WorkTree tree, String commit, List<String> names) {
        var arguments = new ArrayList<>(List.of("ls-tree", "-r", "-z", "--long", commit, "--"));
        arguments.addAll(names);
        return git.ask(tree, arguments, "", out -> {
            var files = new ArrayList<CommittedFile>();
            ReadOnlyGit.forEachRecord(out, line -> {
                Matcher file = FILE.matcher(line);
                if (file.matches()) {
                    files.add(new CommittedFile(
                            tree.top().resolve(file.group(3)), file.group(1), Long.parseLong(file.group(2))));
                }
            });
            return files;
        });
    }

    private static Optional<Map<Path, byte[]>> contentsOf(ReadOnlyGit git, WorkTree tree, List<CommittedFile> files) {
        String ids =
                String.join("", files.stream().map(file -> file.id() + "\n").toList());
        return git.ask(tree, List.of("cat-file", "--batch"), ids, out -> {
            var contents = new HashMap<Path, byte[]>();
            for (CommittedFile file : files) {
                expect(out, file.id() + " blob " + file.size() + "\n");
                contents.put(file.path(), out.readNBytes((int) file.size()));
                expect(out, "\n");
            }
            return contents;
        });
    }

    private static void expect(InputStream out, String text) throws IOException {
        if (!new String(out.readNBytes(text.length()), UTF_8).equals(text)) {
            throw new IOException("Git lacks an object");
        }
    }
}
