package dev.strayd.cli.commands;

import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.cli.terminal.Terminal;
import dev.strayd.spec.Finding;
import dev.strayd.spec.Names;
import java.nio.file.Path;
import java.util.List;

/** How findings are shown. */
record FindingView(CommandContext cli) {
    /** As {@code path:line: severity: message [rule]}, which editors jump to. */
    void print(List<Finding> findings) {
        for (Finding finding : findings) {
            cli.terminal()
                    .line(
                            Style.HEADING.of(location(finding) + ": "),
                            severity(finding, ": "),
                            Cell.of(finding.message()),
                            Style.QUIET.of(" [" + finding.rule() + "]"));
            cli.terminal().line(Style.QUIET.of("    " + finding.remedy() + (finding.fixable() ? " (--fix)" : "")));
        }
    }

    /** What {@code watch} and {@code status} lead with. */
    void printSummary(Finding.Summary summary, String command) {
        if (summary.pending() > 0) {
            cli.terminal()
                    .say("Still checking " + Formatting.count(summary.pending(), "project")
                            + "; `strayctl status` will have their findings.");
        }
        if (summary.first().isEmpty()) {
            return;
        }
        Terminal terminal = cli.terminal();
        terminal.line(
                Style.HEADING.of("Findings"),
                Cell.of(": " + counts(summary.errors(), summary.warnings(), summary.infos()) + ". `" + command
                        + "` has them all, with remedies."));
        for (Finding finding : summary.first()) {
            terminal.line(
                    Cell.of("  "),
                    severity(finding, "  "),
                    Cell.of(cli.display(finding.path()) + ":" + finding.line() + ": " + finding.message()));
        }
        terminal.line("");
    }

    static String counts(long errors, long warnings, long infos) {
        return Formatting.count(errors, "error") + ", " + Formatting.count(warnings, "warning") + ", "
                + Formatting.count(infos, "note");
    }

    String location(Finding finding) {
        Path here = Argument.Kind.isAdrift() ? Path.of("/") : Argument.Kind.here();
        return (finding.path().startsWith(here) && here.getNameCount() > 0
                        ? here.relativize(finding.path())
                        : finding.path())
                + ":" + finding.line();
    }

    private static Cell severity(Finding finding, String after) {
        Style style = switch (finding.severity()) {
            case ERROR -> Style.BAD;
            case WARNING -> Style.CAUTION;
            case INFO -> Style.TAG;
        };
        return style.of(Names.of(finding.severity()) + after);
    }
}
