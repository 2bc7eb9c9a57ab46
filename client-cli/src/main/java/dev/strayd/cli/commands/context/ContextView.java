package dev.strayd.cli.commands.context;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;

import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Loaded;
import dev.strayd.spec.AgentContext.Offered;
import dev.strayd.spec.AgentContext.Skipped;
import dev.strayd.spec.AgentContext.When;
import dev.strayd.spec.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Prints what one agent loads, is offered and skips. */
record ContextView(ContextCells cells, AgentContext context) {
    private static final int NAMES_IN_SENTENCE = 3;

    void print() {
        CommandContext cli = cells.cli();
        String file = context.file() == null ? "" : ", working on " + cells.name(context.file());
        cli.line(Style.HEADING.of(context.name()), Cell.of(" in " + cli.display(context.dir()) + file));
        cli.line(basis());
        cli.line("");
        if (context.loaded().isEmpty()) {
            cli.line("It loads nothing here." + otherAgentsFiles());
        } else {
            cli.table(loadedRows(), "WHEN", "SCOPE", "FILE", "LINES", "CHARS", "~TOKENS", "WHY");
        }
        cells.section(offeredRows(), "OFFERED", "SCOPE", "NAME", "CHARS", "~TOKENS", "FROM");
        int files = context.atStart().tokens();
        int offered = context.offeredAtStart().tokens();
        if (offered > 0) {
            cli.line("");
            cli.line(
                    Style.HEADING.of("~" + Formatting.count(files + offered, "token") + " at start"),
                    Cell.of(": " + Formatting.number(files) + " in files, and " + Formatting.number(offered)
                            + " in what is offered"));
        }
        cells.section(skippedRows(), "SKIPPED", "FILE OR ITEM", "WHY");
        cells.section(context.limits().stream()
                .map(limit -> cells.limitRow(limit.name(), limit))
                .toList());
        cells.printNotes(context.notes());
    }

    private Cell basis() {
        String followed = context.followedVersion();
        String yours = followed == null || followed.equals(context.version()) ? "" : "; following version " + followed;
        return switch (context.basis()) {
            case RECORDED -> Style.QUIET.of("As recorded from version " + context.version() + yours);
            case SOURCE -> Style.CAUTION.of("As read from the source, not recorded: " + context.version());
            case DOCUMENTED -> Style.CAUTION.of("As documented, not recorded: " + context.version());
        };
    }

    private String otherAgentsFiles() {
        List<String> names = context.skipped().stream()
                .filter(skip -> skip.cause() == Cause.OTHER_AGENT && skip.kind() == Kind.INSTRUCTIONS)
                .map(skip -> cells.name(skip.path()))
                .toList();
        List<String> first = names.stream().limit(NAMES_IN_SENTENCE).toList();
        String rest = names.size() > first.size() ? " and " + (names.size() - first.size()) + " more" : "";
        return names.isEmpty() ? "" : " Other agents would load " + String.join(", ", first) + rest + ".";
    }

    private List<List<Cell>> loadedRows() {
        var rows = new ArrayList<List<Cell>>();
        var depths = new HashMap<Path, Integer>();
        for (Loaded file : context.loaded()) {
            int depth = file.importedBy() == null ? 0 : depths.getOrDefault(file.importedBy(), 0) + 1;
            depths.put(file.path(), depth);
            rows.add(List.of(
                    ContextCells.when(file.when()),
                    Cell.of(Names.of(file.scope())),
                    Cell.of((depth == 0 ? "" : "  ".repeat(depth - 1) + "└ ") + cells.name(file.path())),
                    Cell.count(file.lines()),
                    Cell.count(file.chars()),
                    Cell.count(file.tokens()),
                    ContextCells.reason(file.reason(), file.assumed())));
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

    /** Returns the rows for offered items by kind, with the cut ones first and then the costliest. */
    private List<List<Cell>> offeredRows() {
        var rows = new ArrayList<List<Cell>>();
        for (Kind kind : Kind.values()) {
            List<Offered> items = context.offered().stream()
                    .filter(item -> item.kind() == kind)
                    .sorted(comparing((Offered item) -> !item.hasCutDescription())
                            .thenComparingInt(item -> -item.chars()))
                    .toList();
            List<Offered> shown = cells.shown(items);
            shown.forEach(item -> rows.add(offeredRow(item)));
            List<Offered> rest = items.subList(shown.size(), items.size());
            long cut = rest.stream().filter(Offered::hasCutDescription).count();
            if (!rest.isEmpty()) {
                rows.add(List.of(
                        Style.QUIET.of(kind),
                        Cell.of(""),
                        ContextCells.more(rest.size()),
                        Cell.count(rest.stream().mapToLong(Offered::chars).sum()),
                        Cell.count(rest.stream().mapToLong(Offered::tokens).sum()),
                        Style.CAUTION.of(cut == 0 ? "" : Formatting.count(cut, "description") + " cut")));
            }
        }
        return rows;
    }

    private List<Cell> offeredRow(Offered item) {
        String from = item.plugin() == null ? cells.name(item.path()) : "the plugin " + item.plugin();
        String later = (item.when() == When.START ? "" : ", on demand")
                + (item.kind() == Kind.SERVER ? ": " + item.reason() : "");
        boolean counted = item.kind() != Kind.SERVER || item.chars() > 0;
        return List.of(
                (item.when() == When.START ? Style.GOOD : Style.TAG).of(item.kind()),
                Cell.of(Names.of(item.scope())),
                Cell.of(item.name()),
                counted ? Cell.count(item.chars()) : Cell.rightAligned("-"),
                counted ? Cell.count(item.tokens()) : Cell.rightAligned("-"),
                !item.hasCutDescription()
                        ? ContextCells.reason(from + later, item.assumed())
                        : Style.CAUTION.of(from + later + "; description cut: " + item.reason()));
    }

    /** Returns the rows for what is skipped by cause: rejected settings, then what may be a mistake, then the rest. */
    private List<List<Cell>> skippedRows() {
        Map<Cell, List<Skipped>> byLabel = context.skipped().stream()
                .sorted(comparing(skip -> ContextCells.isByDesign(skip.cause())))
                .collect(groupingBy(skip -> ContextCells.label(skip, false), LinkedHashMap::new, Collectors.toList()));
        var rows = new ArrayList<List<Cell>>();
        byLabel.forEach((label, skips) -> {
            List<Skipped> shown = cells.shown(skips);
            for (Skipped skip : shown) {
                String where = skip.name() == null ? "" : cells.name(skip.path()) + ": ";
                rows.add(List.of(
                        label,
                        Cell.of(cells.subject(skip.kind(), skip.name(), skip.path())),
                        ContextCells.reason(where + skip.reason(), skip.assumed())));
            }
            if (shown.size() < skips.size()) {
                rows.add(List.of(label, ContextCells.more(skips.size() - shown.size())));
            }
        });
        return rows;
    }
}
