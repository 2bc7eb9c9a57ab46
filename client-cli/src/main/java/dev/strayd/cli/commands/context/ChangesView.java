package dev.strayd.cli.commands.context;

import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.MarkdownText;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.ContextChanges;
import dev.strayd.spec.ContextChanges.Change;
import dev.strayd.spec.ContextChanges.ChangeType;
import dev.strayd.spec.ContextChanges.OfAgent;
import dev.strayd.spec.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Prints what a branch changes for agents, for a terminal or as Markdown for a pull request. */
record ChangesView(ContextCells cells, ContextChanges answer) {
    private static final int SHORT_ID = 10;

    void print() {
        CommandContext cli = cells.cli();
        String file = answer.file() == null ? "" : ", working on " + cells.name(answer.file());
        cli.line(
                Style.HEADING.of("Since " + answer.since()),
                Cell.of(" (merge base " + base() + ") in " + cli.display(answer.dir()) + file));
        for (OfAgent agent : changed()) {
            cli.line("");
            cli.line(Style.HEADING.of(nameOf(agent)));
            var rows = new ArrayList<List<Cell>>();
            for (List<Change> group : groupsOf(agent)) {
                List<Change> shown = cells.shown(group);
                shown.forEach(change -> rows.add(List.of(
                        label(change),
                        Cell.of(cells.subject(change.kind(), change.name(), change.path())),
                        Cell.rightAligned(cost(change)),
                        ContextCells.reason(change.reason(), change.assumed()))));
                if (shown.size() < group.size()) {
                    rows.add(List.of(label(group.get(0)), ContextCells.more(group.size() - shown.size())));
                }
            }
            cli.table(rows, "CHANGE", "FILE OR ITEM", "~TOKENS", "WHY");
        }
        if (changed().isEmpty()) {
            cli.line("");
            cli.line(nothingChanges());
        }
        cells.section(
                answer.agents().stream()
                        .map(agent -> Stream.concat(
                                        Stream.of(Cell.of(nameOf(agent))),
                                        totals(agent).map(Cell::rightAligned))
                                .toList())
                        .toList(),
                "~TOKENS AT START",
                "BEFORE",
                "AFTER",
                "CHANGE");
        cells.printNotes(answer.notes());
    }

    void printMarkdown() {
        var lines = new ArrayList<>(List.of("### What this branch changes for agents", ""));
        String dir = answer.dir().equals(answer.project())
                ? ""
                : ", started in "
                        + MarkdownText.code(
                                answer.project().relativize(answer.dir()).toString());
        String file = answer.file() == null ? "" : ", working on " + MarkdownText.code(cells.name(answer.file()));
        lines.add("Since " + MarkdownText.code(answer.since()) + " (merge base " + base() + ")" + dir + file + "."
                + (changed().isEmpty() ? " " + nothingChanges() : ""));
        if (!answer.agents().isEmpty()) {
            lines.addAll(List.of(
                    "", "| Estimated tokens at start | Before | After | Change |", "| --- | ---: | ---: | ---: |"));
            answer.agents()
                    .forEach(agent -> lines.add("| " + nameOf(agent) + " | "
                            + String.join(" | ", totals(agent).toList()) + " |"));
        }
        for (OfAgent agent : changed()) {
            lines.addAll(List.of("", "#### " + nameOf(agent), ""));
            for (List<Change> group : groupsOf(agent)) {
                List<Change> shown = cells.shown(group);
                shown.forEach(change -> lines.add(listItem(change)));
                if (shown.size() < group.size()) {
                    lines.add("- **" + label(group.get(0)).text() + "** "
                            + Formatting.number(group.size() - shown.size()) + " more");
                }
            }
        }
        answer.notes().forEach(note -> lines.addAll(List.of("", MarkdownText.sentence(note))));
        lines.forEach(cells.cli()::line);
    }

    private String listItem(Change change) {
        String name = change.name();
        String subject = name == null
                ? MarkdownText.code(cells.name(change.path()))
                : Names.of(change.kind()) + " " + MarkdownText.code(name);
        String cost = cost(change).isEmpty() ? "" : " (" + cost(change) + " tokens)";
        return "- **" + label(change).text() + "** " + subject + cost + ": " + MarkdownText.sentence(change.reason())
                + (change.assumed() ? " (a guess)" : "");
    }

    private List<OfAgent> changed() {
        return answer.agents().stream()
                .filter(agent -> !agent.changes().isEmpty())
                .toList();
    }

    private String nothingChanges() {
        return answer.agents().isEmpty()
                ? "No agent's files are here, before or after."
                : "Nothing changes in what is loaded or offered.";
    }

    private String base() {
        return answer.base().substring(0, SHORT_ID);
    }

    private static List<List<Change>> groupsOf(OfAgent agent) {
        return Stream.of(ChangeType.values())
                .map(type -> agent.changes().stream()
                        .filter(change -> change.change() == type)
                        .toList())
                .toList();
    }

    private static String nameOf(OfAgent agent) {
        return ContextCells.marked(agent.name(), agent.basis());
    }

    private static Stream<String> totals(OfAgent agent) {
        int before = agent.before().tokensAtStart();
        int after = agent.after().tokensAtStart();
        return Stream.of(Formatting.number(before), Formatting.number(after), signed(after - before));
    }

    private static Cell label(Change change) {
        return switch (change.change()) {
            case CUT -> Style.BAD.of("now cut");
            case SKIPPED -> Style.CAUTION.of("now skipped");
            case ADDED -> Style.GOOD.of("added");
            case REMOVED -> Style.CAUTION.of("removed");
            case CHANGED -> Style.TAG.of("changed");
        };
    }

    /** Returns the difference in tokens, or an empty text if there is none. */
    private static String cost(Change change) {
        int difference = Objects.requireNonNullElse(change.tokensAfter(), 0)
                - Objects.requireNonNullElse(change.tokensBefore(), 0);
        return difference == 0 ? "" : signed(difference);
    }

    private static String signed(int value) {
        return (value > 0 ? "+" : value < 0 ? "-" : "") + Formatting.number(Math.abs(value));
    }
}
