package dev.strayd.split;

import static java.util.Comparator.comparingInt;
import static java.util.Comparator.comparingLong;

import dev.strayd.context.TextFile;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Split;
import dev.strayd.text.Markdown;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Decides which sections move: those that the user chose, and then the largest until the rest fits. */
record SplitPlanner(TextFile source, List<MovableSection> sections, SectionTargets targets, int budget) {
    /** A section is worth moving only if it is at least this many times as long as its pointer. */
    private static final int WORTH = 3;

    /** Returns the moves in the order of their sections in the file. */
    List<SectionMove> moves(List<Split.Choice> choices) {
        var moves = new ArrayList<SectionMove>();
        var open = new ArrayList<>(sections);
        for (Split.Choice choice : choices) {
            MovableSection section = open.stream()
                    .filter(one -> lineOf(one) == choice.line())
                    .findFirst()
                    .orElseThrow(() -> ProblemException.badInput(
                            "bad_plan",
                            "no section starts at line " + choice.line() + ", or it is in the plan twice",
                            "Make the plan again, with the same budget."));
            open.remove(section);
            if (choice.fate() != Split.Fate.KEEP) {
                take(targets.propose(section, choice.fate(), choice.destination(), choice.pointer()), moves);
            }
        }
        for (MovableSection section : open.stream()
                .filter(one -> one.keepReason().isEmpty())
                .sorted(comparingLong(this::weight).reversed())
                .toList()) {
            SectionMove move = targets.propose(section, Split.Fate.EXTRACT, null, null);
            if (source.text().length()
                                    - moves.stream()
                                            .mapToInt(SplitPlanner::saving)
                                            .sum()
                            > budget
                    && isWorthIt(move)) {
                take(move, moves);
            }
        }
        moves.sort(comparingInt(move -> move.section().span().start()));
        return moves;
    }

    List<Split.Section> describe(List<SectionMove> moves, List<Split.Choice> choices) {
        return sections.stream()
                .map(section -> {
                    Optional<SectionMove> move = moves.stream()
                            .filter(one -> one.section().equals(section))
                            .findFirst();
                    boolean chosen = choices.stream().anyMatch(choice -> choice.line() == lineOf(section));
                    String why = chosen
                            ? "your choice"
                            : move.isPresent()
                                    ? "large"
                                    : section.keepReason()
                                            .orElseGet(() ->
                                                    isWorthIt(targets.propose(section, Split.Fate.EXTRACT, null, null))
                                                            ? "it fits"
                                                            : "too small for a pointer");
                    return new Split.Section(
                            lineOf(section),
                            section.title(),
                            section.span().length(),
                            move.map(SectionMove::fate).orElse(Split.Fate.KEEP),
                            move.map(one -> targets.name(one.destination())).orElse(null),
                            move.map(SectionMove::pointer).orElse(null),
                            why,
                            move.filter(one -> one.fate() == Split.Fate.EXTRACT)
                                    .flatMap(one -> targets.offerFor(section))
                                    .orElse(null));
                })
                .toList();
    }

    private void take(SectionMove move, List<SectionMove> moves) {
        targets.reserve(move);
        moves.add(move);
    }

    /**
     * Weighs a section by its length, with code and tables counted half as much again, as they are reference material.
     */
    private long weight(MovableSection section) {
        long code = source.markdown().all(Markdown.ElementKind.CODE_BLOCK).stream()
                .filter(block -> section.span().holds(block.span().start()))
                .mapToLong(block -> block.span().length())
                .sum();
        long tables = section.span()
                .in(source.text())
                .lines()
                .filter(line -> line.startsWith("|"))
                .mapToLong(String::length)
                .sum();
        return section.span().length() + (code + tables) / 2;
    }

    private int lineOf(MovableSection section) {
        return source.lineAt(section.span().start());
    }

    private static boolean isWorthIt(SectionMove move) {
        return move.section().span().length() >= WORTH * move.pointer().length();
    }

    private static int saving(SectionMove move) {
        return move.section().span().length()
                - move.section().heading().length()
                - move.pointer().length()
                - "\n\n\n\n".length();
    }
}
