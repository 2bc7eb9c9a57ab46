package dev.strayd.cli.commands.context;

import static java.util.Comparator.comparing;

import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Basis;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.When;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Prints several agents' contexts as one table: a row for each file or item, and a column for each agent. */
final class SideBySideView {
    private static final Cell NOTHING = Style.QUIET.of("-");

    private final CommandContext cli;
    private final ContextCells cells;
    private final List<AgentContext> contexts;
    /** Each row's cells by agent. Items share a row by name, since each agent keeps its own copy in its own folder. */
    private final Map<Kind, Map<String, Map<String, Cell>>> table = new EnumMap<>(Kind.class);

    private final Set<String> loadedFiles = new HashSet<>();

    SideBySideView(ContextCells cells, List<AgentContext> contexts) {
        this.cli = cells.cli();
        this.cells = cells;
        this.contexts = contexts;
        contexts.forEach(this::addGiven);
        contexts.forEach(this::addSkipped);
    }

    void print() {
        var rows = new ArrayList<List<Cell>>();
        table.values().forEach(group -> rows.addAll(rowsOf(group)));
        if (contexts.stream().anyMatch(context -> !context.offered().isEmpty())) {
            rows.add(row(
                    Cell.of("~tokens of files"),
                    context -> Cell.of(Formatting.number(context.atStart().tokens()))));
            rows.add(row(
                    Cell.of("~tokens offered"),
                    context -> context.offersModelled()
                            ? Cell.of(Formatting.number(context.offeredAtStart().tokens()))
                            : Style.QUIET.of("unknown")));
        }
        rows.add(row(
                Style.HEADING.of("~tokens at start"),
                context -> Style.HEADING.of(Formatting.number(
                        context.atStart().tokens() + context.offeredAtStart().tokens()))));
        Stream<String> agents = contexts.stream().map(context -> marked(context).toUpperCase(Locale.ROOT));
        cli.table(rows, Stream.concat(Stream.of("FILE OR ITEM"), agents).toArray(String[]::new));
        cells.section(contexts.stream()
                .flatMap(context -> context.limits().stream()
                        .max(comparing(ContextCells::usedShare))
                        .map(limit -> cells.limitRow(marked(context) + ", " + limit.name(), limit))
                        .stream())
                .toList());
        cells.printNotes(footnotes());
        cli.say("`strayctl context --agent " + contexts.get(0).agent()
                + "` gives the order and the reasons. A ? marks a guess.");
    }

    private void addGiven(AgentContext context) {
        for (AgentContext.Loaded file : context.loaded()) {
            Cell cell = file.cut() == null
                    ? ContextCells.when(file.when())
                    : Style.BAD.of("cut at line " + file.cut().line());
            loadedFiles.add(cells.name(file.path()));
            put(context, Kind.INSTRUCTIONS, cells.name(file.path()), guessed(cell, file.assumed()));
        }
        for (AgentContext.Offered item : context.offered()) {
            Cell cell = item.hasCutDescription()
                    ? Style.CAUTION.of("cut")
                    : item.when() == When.START ? Style.GOOD.of("offered") : ContextCells.when(item.when());
            put(
                    context,
                    item.kind(),
                    cells.subject(item.kind(), item.name(), item.path()),
                    guessed(cell, item.assumed()));
        }
    }

    private void addSkipped(AgentContext context) {
        for (AgentContext.Skipped skip : context.skipped()) {
            if (skip.cause() != Cause.OTHER_AGENT) {
                put(
                        context,
                        skip.kind(),
                        cells.subject(skip.kind(), skip.name(), skip.path()),
                        ContextCells.label(skip, true));
            }
        }
    }

    private void put(AgentContext context, Kind kind, String subject, Cell cell) {
        table.computeIfAbsent(kind, unused -> new LinkedHashMap<>())
                .computeIfAbsent(subject, unused -> new HashMap<>())
                .putIfAbsent(context.agent(), cell);
    }

    /** Returns the rows of one kind. A loaded file is always kept, and of the others those with a loss or a fault come first. */
    private List<List<Cell>> rowsOf(Map<String, Map<String, Cell>> group) {
        List<String> kept = cells.shown(group.entrySet().stream()
                .filter(entry -> !loadedFiles.contains(entry.getKey()))
                .sorted(comparing(entry -> entry.getValue().values().stream()
                        .map(Cell::style)
                        .noneMatch(style -> style == Style.BAD || style == Style.CAUTION)))
                .map(Map.Entry::getKey)
                .toList());
        var rows = new ArrayList<List<Cell>>();
        group.forEach((subject, byAgent) -> {
            if (loadedFiles.contains(subject) || kept.contains(subject)) {
                rows.add(row(Cell.of(subject), context -> byAgent.getOrDefault(context.agent(), NOTHING)));
            }
        });
        if (rows.size() < group.size()) {
            rows.add(List.of(ContextCells.more(group.size() - rows.size())));
        }
        return rows;
    }

    private List<Cell> row(Cell first, Function<AgentContext, Cell> cellOf) {
        return Stream.concat(Stream.of(first), contexts.stream().map(cellOf)).toList();
    }

    private List<String> footnotes() {
        var notes = new ArrayList<String>();
        if (contexts.stream().anyMatch(context -> context.basis() != Basis.RECORDED)) {
            notes.add("* Not recorded: modelled from the agent's documentation or source.");
        }
        if (contexts.stream()
                .flatMap(context -> context.offered().stream())
                .anyMatch(item -> item.kind() == Kind.SERVER)) {
            notes.add("The servers' tools are not counted.");
        }
        return notes;
    }

    private static Cell guessed(Cell cell, boolean assumed) {
        return assumed ? cell.style().of(cell.text() + "?") : cell;
    }

    private static String marked(AgentContext context) {
        return context.agent() + (context.basis() == Basis.RECORDED ? "" : "*");
    }
}
