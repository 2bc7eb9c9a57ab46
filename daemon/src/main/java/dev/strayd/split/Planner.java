package dev.strayd.split;

import static java.util.Comparator.comparingInt;
import static java.util.Comparator.comparingLong;

import dev.strayd.context.SourceFile;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Split;
import dev.strayd.text.Markdown;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Decides each unit's fate: the user's choice where there is one, and otherwise the largest go until the rest fits. */
record Planner(SourceFile source, List<Unit> units, Destinations destinations, int budget) {
    /** A unit must be this many times its pointer to be worth one. */
    private static final int WORTH = 3;

    /** In the file's order. */
    List<Move> moves(List<Split.Choice> choices) {
        var moves = new ArrayList<Move>();
        var open = new ArrayList<>(units);
        for (Split.Choice choice : choices) {
            Unit unit = open.stream()
                    .filter(one -> lineOf(one) == choice.line())
                    .findFirst()
                    .orElseThrow(() -> ProblemException.badInput(
                            "bad_plan",
                            "no section starts at line " + choice.line() + ", or it is in the plan twice",
                            "Make the plan again, with the same budget."));
            open.remove(unit);
            if (choice.fate() != Split.Fate.KEEP) {
                take(destinations.propose(unit, choice.fate(), choice.destination(), choice.pointer()), moves);
            }
        }
        for (Unit unit : open.stream()
                .filter(one -> one.pin().isEmpty())
                .sorted(comparingLong(this::weight).reversed())
                .toList()) {
            Move move = destinations.propose(unit, Split.Fate.EXTRACT, null, null);
            if (source.text().length()
                                    - moves.stream().mapToInt(Planner::saving).sum()
                            > budget
                    && isWorthIt(move)) {
                take(move, moves);
            }
        }
        moves.sort(comparingInt(move -> move.unit().span().start()));
        return moves;
    }

    List<Split.Section> describe(List<Move> moves, List<Split.Choice> choices) {
        return units.stream()
                .map(unit -> {
                    Optional<Move> move = moves.stream()
                            .filter(one -> one.unit().equals(unit))
                            .findFirst();
                    boolean chosen = choices.stream().anyMatch(choice -> choice.line() == lineOf(unit));
                    String why = chosen
                            ? "your choice"
                            : move.isPresent()
                                    ? "large"
                                    : unit.pin()
                                            .orElseGet(() -> isWorthIt(
                                                            destinations.propose(unit, Split.Fate.EXTRACT, null, null))
                                                    ? "it fits"
                                                    : "too small for a pointer");
                    return new Split.Section(
                            lineOf(unit),
                            unit.title(),
                            unit.span().length(),
                            move.map(Move::fate).orElse(Split.Fate.KEEP),
                            move.map(one -> destinations.name(one.destination()))
                                    .orElse(null),
                            move.map(Move::pointer).orElse(null),
                            why,
                            move.filter(one -> one.fate() == Split.Fate.EXTRACT)
                                    .flatMap(one -> destinations.offerFor(unit))
                                    .orElse(null));
                })
                .toList();
    }

    private void take(Move move, List<Move> moves) {
        destinations.reserve(move);
        moves.add(move);
    }

    /** Tables, trees and code count half as much again: they are for looking up, and not for keeping in mind. */
    private long weight(Unit unit) {
        long code = source.markdown().all(Markdown.Kind.CODE_BLOCK).stream()
                .filter(block -> unit.span().holds(block.span().start()))
                .mapToLong(block -> block.span().length())
                .sum();
        long tables = unit.span()
                .in(source.text())
                .lines()
                .filter(line -> line.startsWith("|"))
                .mapToLong(String::length)
                .sum();
        return unit.span().length() + (code + tables) / 2;
    }

    private int lineOf(Unit unit) {
        return source.lineAt(unit.span().start());
    }

    private static boolean isWorthIt(Move move) {
        return move.unit().span().length() >= WORTH * move.pointer().length();
    }

    private static int saving(Move move) {
        return move.unit().span().length()
                - move.unit().heading().length()
                - move.pointer().length()
                - "\n\n\n\n".length();
    }
}
