package dev.strayd.reconcile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.toSet;

import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.git.GitQueries;
import dev.strayd.git.WorkTree;
import dev.strayd.outputs.OutputService;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells a committed output that is merely out of date from one that somebody edited. This daemon may have written
 * neither, as when a teammate generated the file.
 */
final class CommittedText {
    private final GitQueries git;
    private final OutputService outputs;

    CommittedText(GitQueries git, OutputService outputs) {
        this.git = git;
        this.outputs = outputs;
    }

    /** Whether a committed output holds no one's edit: a command has replaced this text before, or sources gave every line. */
    boolean mayBeReplaced(WorkTree tree, OutputChange change, RunSources sources) {
        FileSnapshot committed = change.onDisk().orElseThrow();
        if (outputs.commandReplaced(change.path(), committed.digest())) {
            return true;
        }
        Set<String> lines = linesOf(committed.bytes()).collect(toSet());
        Set<String> wanted = change.wanted().stream()
                .map(FileContent::bytes)
                .flatMap(CommittedText::linesOf)
                .collect(toSet());
        List<Path> places = Stream.concat(
                        sources.folders().stream(),
                        sources.files().keySet().stream()
                                .filter(file -> !sources.folders().contains(file.getParent())))
                .filter(not(change.path()::equals))
                .toList();
        Map<Path, byte[]> then = git.textsAtLastChange(tree, change.path(), places);
        Set<String> sourceLines =
                then.values().stream().flatMap(CommittedText::linesOf).collect(toSet());
        // A wanted line that the sources had then too, and that the output lacks, is one that somebody deleted from it.
        boolean lacksALine = wanted.stream().anyMatch(line -> sourceLines.contains(line) && !lines.contains(line));
        return !then.isEmpty()
                && !lacksALine
                && lines.stream()
                        .allMatch(line ->
                                wanted.contains(line) || sourceLines.contains(line) || line.matches("<!--.*-->"));
    }

    private static Stream<String> linesOf(byte[] bytes) {
        return new String(bytes, ISO_8859_1).lines().map(String::strip).filter(not(String::isEmpty));
    }
}
