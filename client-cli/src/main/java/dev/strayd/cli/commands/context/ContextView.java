package dev.strayd.cli.commands.context;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;

import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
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
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Prints what agents load and skip: in detail for one agent, or side by side for several. */
final class ContextView {
    private static final int BAR_WIDTH = 24;
    private static final int SKIPS_SHOWN_PER_CAUSE = 12;
    /** The causes for skipping a file that are intended behaviour, and so are not highlighted. */
    private static final Set<Cause> BY_DESIGN = EnumSet.of(
            Cause.AWAITS_FILE, Cause.NOT_MATCHED, Cause.ON_REQUEST, Cause.MANUAL, Cause.DUPLICATE, Cause.UNREACHED);

    private final CommandContext cli;

    ContextView(CommandContext cli) {
        this.cli = cli;
    }

    void printAgent(AgentContext context) {
        String file = context.file() == null ? "" : ", working on " + name(context, context.file());
        cli.line(Style.HEADING.of(context.name()), Cell.of(" in " + cli.display(context.dir()) + file));
        String basis = switch (context.basis()) {
            case RECORDED -> "As recorded from version ";
            case SOURCE -> "As read from the source, not recorded: ";
            case DOCUMENTED -> "As documented, not recorded: ";
        };
        cli.line(Style.QUIET.of(basis + context.version()));
        cli.line("");
        if (context.loaded().isEmpty()) {
            cli.line("It loads nothing here.");
        } else {
            cli.table(loadedRows(context), "WHEN", "SCOPE", "FILE", "LINES", "CHARS", "~TOKENS", "WHY");
        }
        section(skippedRows(context), "SKIPPED", "FILE", "WHY");
        section(context.limits().stream()
                .map(limit -> limitRow(limit.name(), limit))
                .toList());
        if (!context.notes().isEmpty()) {
            cli.line("");
            context.notes().forEach(note -> cli.line(Style.QUIET.of(note)));
        }
    }

    void printSideBySide(List<AgentContext> contexts) {
        if (contexts.isEmpty()) {
            cli.say("No agent's files are here. `strayctl context --agent " + ModelledAgents.IDS.get(0)
                    + "` shows what one would load from elsewhere.");
            return;
        }
        var paths = new LinkedHashSet<Path>();
        contexts.forEach(context -> context.loaded().forEach(file -> paths.add(file.path())));
        contexts.forEach(context -> context.skipped().forEach(file -> paths.add(file.path())));
        var rows = new ArrayList<List<Cell>>();
        for (Path path : paths) {
            var row = new ArrayList<>(List.of(Cell.of(name(contexts.get(0), path))));
            contexts.forEach(context -> row.add(comparisonCell(context, path)));
            rows.add(row);
        }
        var headings = new ArrayList<>(List.of("FILE"));
        var totals = new ArrayList<>(List.of(Style.HEADING.of("~tokens at start")));
        for (AgentContext context : contexts) {
            headings.add(context.agent().toUpperCase(Locale.ROOT));
            totals.add(Style.HEADING.of(Formatting.number(context.atStart().tokens())));
        }
        rows.add(totals);
        cli.table(rows, headings.toArray(String[]::new));
        var limits = new ArrayList<List<Cell>>();
        for (AgentContext context : contexts) {
            Optional<Limit> fullest = context.limits().stream().max(comparing(ContextView::usedShare));
            fullest.ifPresent(limit -> limits.add(limitRow(context.agent() + ", " + limit.name(), limit)));
        }
        section(limits);
        cli.say("`strayctl context --agent " + contexts.get(0).agent()
                + "` gives the order and the reasons. A ? marks a guess.");
    }

    private List<List<Cell>> loadedRows(AgentContext context) {
        var rows = new ArrayList<List<Cell>>();
        var depths = new HashMap<Path, Integer>();
        for (Loaded file : context.loaded()) {
            int depth = file.importedBy() == null ? 0 : depths.getOrDefault(file.importedBy(), 0) + 1;
            depths.put(file.path(), depth);
            rows.add(List.of(
                    when(file.when()),
                    Cell.of(Names.of(file.scope())),
                    Cell.of((depth == 0 ? "" : "  ".repeat(depth - 1) + "└ ") + name(context, file.path())),
                    Cell.count(file.lines()),
                    Cell.count(file.chars()),
                    Cell.count(file.tokens()),
                    reason(file.reason(), file.assumed())));
            if (file.cut() != null) {
                rows.add(List.of(
                        Style.BAD.of("cut"),
                        Cell.of(""),
                        Style.BAD.of("  from line " + file.cut().line()),
                        Cell.count(file.cut().lostLines()),
                        Cell.of(""),
                        Cell.of(""),
                        Style.BAD.of("lost: " + file.cut().reason())));
            }
        }
        for (When when : When.values()) {
            AgentContext.Size size = when == When.START ? context.atStart() : context.onDemand();
            if (size.files() > 0 && context.loaded().size() > 1) {
                rows.add(List.of(
                        Cell.of(""),
                        Cell.of(""),
                        Style.HEADING.of(when == When.START ? "all at start" : "all on demand"),
                        Cell.count(size.lines()),
                        Cell.count(size.chars()),
                        Cell.count(size.tokens())));
            }
        }
        return rows;
    }

    /** Returns the rows for skipped files, grouped by cause, with the causes that may be mistakes first. */
    private List<List<Cell>> skippedRows(AgentContext context) {
        Map<Cause, List<Skipped>> byCause = context.skipped().stream()
                .sorted(comparing(skip -> BY_DESIGN.contains(skip.cause())))
                .collect(groupingBy(Skipped::cause, LinkedHashMap::new, Collectors.toList()));
        var rows = new ArrayList<List<Cell>>();
        byCause.forEach((cause, skips) -> {
            int shown = Math.min(skips.size(), SKIPS_SHOWN_PER_CAUSE);
            for (Skipped skip : skips.subList(0, shown)) {
                rows.add(List.of(
                        label(cause, false),
                        Cell.of(name(context, skip.path())),
                        reason(skip.reason(), skip.assumed())));
            }
            if (skips.size() > shown) {
                Cell more = Style.QUIET.of((skips.size() - shown) + " more, which --json lists");
                rows.add(List.of(label(cause, false), more));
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
        String bar = "█".repeat(filled) + "░".repeat(BAR_WIDTH - filled);
        return List.of(
                Cell.of(name),
                style.of(cli.printsToTerminal() ? bar : Math.round(share * 100) + "%"),
                Cell.of(amount),
                Style.QUIET.of(!limit.hard() ? "advice" : share > 1 ? "cap: the rest is lost" : "cap"));
    }

    private void section(List<List<Cell>> rows, String... headings) {
        if (!rows.isEmpty()) {
            cli.line("");
            cli.table(rows, headings);
        }
    }

    /** Returns what one agent does with a file: when it loads the file, or why it skips it. */
    private static Cell comparisonCell(AgentContext context, Path path) {
        for (Loaded file : context.loaded()) {
            if (file.path().equals(path)) {
                Cell when = when(file.when());
                return file.cut() != null
                        ? Style.BAD.of("cut at line " + file.cut().line())
                        : when.style().of(when.text() + (file.assumed() ? "?" : ""));
            }
        }
        return context.skipped().stream()
                .filter(skip -> skip.path().equals(path))
                .findFirst()
                .map(skip -> label(skip.cause(), skip.assumed()))
                .orElse(Style.QUIET.of("-"));
    }

    /** Returns a path relative to the agent's start directory, or in full for user-level and distant files. */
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

    private static Cell reason(String reason, boolean assumed) {
        return Style.QUIET.of(reason + (assumed ? " (a guess)" : ""));
    }

    private static double usedShare(Limit limit) {
        return (double) limit.used() / Math.max(1, limit.max());
    }
}
