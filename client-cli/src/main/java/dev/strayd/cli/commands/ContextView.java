package dev.strayd.cli.commands;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;

import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.cli.terminal.Terminal;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Limit;
import dev.strayd.spec.AgentContext.Loaded;
import dev.strayd.spec.AgentContext.Skipped;
import dev.strayd.spec.AgentContext.When;
import dev.strayd.spec.ModelledAgents;
import dev.strayd.spec.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How contexts are shown. */
record ContextView(CommandContext cli) {
    private static final int BAR_WIDTH = 24;
    private static final int SKIPS_SHOWN_PER_CAUSE = 12;
    /** These are how a rule is meant to work, and nothing to worry about. */
    private static final Set<Cause> BY_DESIGN = EnumSet.of(
            Cause.AWAITS_FILE, Cause.NOT_MATCHED, Cause.ON_REQUEST, Cause.MANUAL, Cause.DUPLICATE, Cause.UNREACHED);

    void printAgent(AgentContext context) {
        Terminal terminal = cli.terminal();
        terminal.line(
                Style.HEADING.of(context.name()),
                Cell.of(" in " + cli.display(context.dir())
                        + (context.file() == null ? "" : ", working on " + name(context, context.file()))));
        terminal.line(Style.QUIET.of(switch (context.basis()) {
                    case RECORDED -> "As recorded from version ";
                    case SOURCE -> "As read from the source, not recorded: ";
                    case DOCUMENTED -> "As documented, not recorded: ";
                }
                + context.version()));
        terminal.line("");
        if (context.loaded().isEmpty()) {
            terminal.line("It loads nothing here.");
        } else {
            terminal.table(loadedRows(context), "WHEN", "SCOPE", "FILE", "LINES", "CHARS", "~TOKENS", "WHY");
        }
        section(skippedRows(context), "SKIPPED", "FILE", "WHY");
        section(context.limits().stream()
                .map(limit -> limitRow(limit.name(), limit))
                .toList());
        if (!context.notes().isEmpty()) {
            terminal.line("");
            context.notes().forEach(note -> terminal.line(Style.QUIET.of(note)));
        }
    }

    void printSideBySide(List<AgentContext> contexts) {
        if (contexts.isEmpty()) {
            cli.terminal()
                    .say("No agent's files are here. `strayctl context --agent " + ModelledAgents.IDS.get(0)
                            + "` shows what one would load from elsewhere.");
            return;
        }
        var rows = new ArrayList<List<Cell>>();
        Stream.concat(
                        contexts.stream()
                                .flatMap(context -> context.loaded().stream().map(Loaded::path)),
                        contexts.stream()
                                .flatMap(context -> context.skipped().stream().map(Skipped::path)))
                .distinct()
                .forEach(path -> rows.add(Stream.concat(
                                Stream.of(Cell.of(name(contexts.get(0), path))),
                                contexts.stream().map(context -> comparisonCell(context, path)))
                        .toList()));
        rows.add(Stream.concat(
                        Stream.of(Style.HEADING.of("~tokens at start")),
                        contexts.stream()
                                .map(context -> Style.HEADING.of(
                                        Formatting.number(context.atStart().tokens()))))
                .toList());
        cli.terminal()
                .table(
                        rows,
                        Stream.concat(
                                        Stream.of("FILE"),
                                        contexts.stream()
                                                .map(context -> context.agent().toUpperCase(Locale.ROOT)))
                                .toArray(String[]::new));
        section(contexts.stream()
                .flatMap(context ->
                        context.limits().stream().max(Comparator.comparingDouble(ContextView::usedShare)).stream()
                                .map(limit -> limitRow(context.agent() + ", " + limit.name(), limit)))
                .toList());
        cli.terminal()
                .say("`strayctl context --agent " + contexts.get(0).agent()
                        + "` gives the order and the reasons. A ? marks a guess.");
    }

    private List<List<Cell>> loadedRows(AgentContext context) {
        var rows = new ArrayList<List<Cell>>();
        var depths = new HashMap<Path, Integer>();
        for (Loaded one : context.loaded()) {
            int depth = one.importedBy() == null ? 0 : depths.getOrDefault(one.importedBy(), 0) + 1;
            depths.put(one.path(), depth);
            rows.add(List.of(
                    when(one.when()),
                    Cell.of(Names.of(one.scope())),
                    Cell.of((depth == 0 ? "" : "  ".repeat(depth - 1) + "└ ") + name(context, one.path())),
                    number(one.lines()),
                    number(one.chars()),
                    number(one.tokens()),
                    Style.QUIET.of(one.reason() + (one.assumed() ? " (a guess)" : ""))));
            if (one.cut() != null) {
                rows.add(List.of(
                        Style.BAD.of("cut"),
                        Cell.of(""),
                        Style.BAD.of("  from line " + one.cut().line()),
                        number(one.cut().lostLines()),
                        Cell.of(""),
                        Cell.of(""),
                        Style.BAD.of("lost: " + one.cut().reason())));
            }
        }
        for (When when : When.values()) {
            AgentContext.Size size = when == When.START ? context.atStart() : context.onDemand();
            if (size.files() > 0 && context.loaded().size() > 1) {
                rows.add(List.of(
                        Cell.of(""),
                        Cell.of(""),
                        Style.HEADING.of(when == When.START ? "all at start" : "all on demand"),
                        number(size.lines()),
                        number(size.chars()),
                        number(size.tokens())));
            }
        }
        return rows;
    }

    /** The surprising ones first. */
    private List<List<Cell>> skippedRows(AgentContext context) {
        var rows = new ArrayList<List<Cell>>();
        context.skipped().stream()
                .sorted(comparing(skip -> BY_DESIGN.contains(skip.cause())))
                .collect(groupingBy(Skipped::cause, LinkedHashMap::new, Collectors.toList()))
                .forEach((cause, all) -> {
                    all.stream()
                            .limit(SKIPS_SHOWN_PER_CAUSE)
                            .forEach(skip -> rows.add(List.of(
                                    label(cause, false),
                                    Cell.of(name(context, skip.path())),
                                    Style.QUIET.of(skip.reason() + (skip.assumed() ? " (a guess)" : "")))));
                    if (all.size() > SKIPS_SHOWN_PER_CAUSE) {
                        rows.add(List.of(
                                label(cause, false),
                                Style.QUIET.of((all.size() - SKIPS_SHOWN_PER_CAUSE) + " more, which --json lists")));
                    }
                });
        return rows;
    }

    private List<Cell> limitRow(String name, Limit limit) {
        double share = usedShare(limit);
        Style style = share > 1 && limit.hard() ? Style.BAD : share >= 0.9 ? Style.CAUTION : Style.GOOD;
        int filled = (int) Math.ceil(Math.min(1, share) * BAR_WIDTH);
        String amount = Formatting.number(limit.used()) + " of " + Formatting.number(limit.max()) + " "
                + Names.of(limit.unit());
        return List.of(
                Cell.of(name),
                style.of(
                        cli.terminal().printsToTerminal()
                                ? "█".repeat(filled) + "░".repeat(BAR_WIDTH - filled)
                                : Math.round(share * 100) + "%"),
                Cell.of(amount),
                Style.QUIET.of(!limit.hard() ? "advice" : share > 1 ? "cap: the rest is lost" : "cap"));
    }

    private static Cell comparisonCell(AgentContext context, Path path) {
        return context.loaded().stream()
                .filter(one -> one.path().equals(path))
                .findFirst()
                .map(one -> one.cut() != null
                        ? Style.BAD.of("cut at line " + one.cut().line())
                        : when(one.when()).style().of(when(one.when()).text() + (one.assumed() ? "?" : "")))
                .or(() -> context.skipped().stream()
                        .filter(skip -> skip.path().equals(path))
                        .findFirst()
                        .map(skip -> label(skip.cause(), skip.assumed())))
                .orElse(Style.QUIET.of("-"));
    }

    private void section(List<List<Cell>> rows, String... headings) {
        if (!rows.isEmpty()) {
            cli.terminal().line("");
            cli.terminal().table(rows, headings);
        }
    }

    /** From the start directory, unless it is the user's own or far away. */
    private String name(AgentContext context, Path path) {
        String relative = context.dir().relativize(path).toString();
        boolean near = !relative.isEmpty()
                && !relative.startsWith("../../../")
                && !cli.display(path).matches("(?s)~/(\\..*|[^/]*)");
        return near && !context.dir().equals(cli.places().home()) ? relative : cli.display(path);
    }

    private static Cell label(Cause cause, boolean assumed) {
        return (BY_DESIGN.contains(cause) ? Style.QUIET : Style.CAUTION)
                .of(Names.of(cause).replace('_', ' ') + (assumed ? "?" : ""));
    }

    private static Cell when(When when) {
        return when == When.START ? Style.GOOD.of("start") : Style.TAG.of("on demand");
    }

    private static Cell number(long value) {
        return Cell.number(Formatting.number(value));
    }

    private static double usedShare(Limit limit) {
        return (double) limit.used() / Math.max(1, limit.max());
    }
}
