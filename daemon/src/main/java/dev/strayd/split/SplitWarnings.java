package dev.strayd.split;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.TextFile;
import dev.strayd.spec.Finding;
import dev.strayd.text.HtmlComments;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the side effects of a split that the user should know of. */
record SplitWarnings(TextFile source, List<SectionMove> moves, CachedFileSystem disk, Predicate<Path> ignored) {
    private static final int LINES_NAMED = 5;

    /** A reason to refuse the split unless the user forces it. */
    record Objection(String code, String detail, String remedy) {}

    /** Returns an objection for each error or warning that lint finds after the split and did not find before. */
    static Stream<Objection> newFindings(List<Finding> before, List<Finding> after) {
        List<String> known =
                before.stream().map(finding -> finding.rule() + finding.path()).collect(toCollection(ArrayList::new));
        return after.stream()
                .filter(finding ->
                        !known.remove(finding.rule() + finding.path()) && finding.severity() != Finding.Severity.INFO)
                .map(finding -> new Objection(
                        "new_findings",
                        "the split would cause a finding of " + finding.rule() + " in " + finding.path() + ": "
                                + finding.message(),
                        "Keep that section, or change its pointer."));
    }

    Stream<Objection> exposure() {
        return firstWhereIgnoredIs(false)
                .map(path -> new Objection(
                        "private_text",
                        "Git ignores " + source.path() + " and not " + path + ", so private text could get committed",
                        "Add *.local.md or that file to .gitignore."));
    }

    /** Returns remarks that do not stop the split. {@code copies} are the targets of the source's mirrors. */
    Stream<String> cautions(KeepReasons keepReasons, List<Path> copies) {
        return Stream.of(
                        firstWhereIgnoredIs(true).map(path -> "Git ignores " + path + ", so clones will not get it."),
                        copies.stream()
                                .filter(copy ->
                                        !moves.isEmpty() && !projectOf(copy).equals(projectOf(source.path())))
                                .limit(1)
                                .map(copy ->
                                        "Its copy " + copy + " will point to documents that only this project has."),
                        moves.stream()
                                .filter(move -> !HtmlComments.in(
                                                move.section().span().in(source.text()))
                                        .isEmpty())
                                .limit(1)
                                .map(
                                        move -> "'" + move.section().title()
                                                + "' holds a comment, which no agent takes out of a document that it only reads."),
                        moves.stream()
                                .flatMap(move -> essentials(
                                        move,
                                        keepReasons.essentialsIn(move.section().span()))))
                .flatMap(some -> some);
    }

    private static Stream<String> essentials(SectionMove move, List<Integer> lines) {
        return lines.isEmpty()
                ? Stream.empty()
                : Stream.of("'" + move.section().title() + "' takes commands or rules in capitals with it, from line "
                        + lines.stream().limit(LINES_NAMED).map(String::valueOf).collect(joining(", "))
                        + (lines.size() > LINES_NAMED ? " and " + (lines.size() - LINES_NAMED) + " more" : "")
                        + ". Repeat in the file those that every session needs.");
    }

    /**
     * Returns the first destination that Git ignores while the source is not ignored or, if not {@code wanted}, the
     * reverse.
     */
    private Stream<Path> firstWhereIgnoredIs(boolean wanted) {
        return moves.stream()
                .map(SectionMove::destination)
                .filter(path -> ignored.test(path) == wanted && ignored.test(source.path()) != wanted)
                .limit(1);
    }

    private Path projectOf(Path file) {
        return disk.projectOf(requireNonNull(file.getParent()));
    }
}
