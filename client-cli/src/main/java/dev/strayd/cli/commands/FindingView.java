package dev.strayd.cli.commands;

import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Finding;
import dev.strayd.spec.Names;
import java.nio.file.Path;
import java.util.List;

/** Prints lint findings, for {@code lint}, {@code watch} and {@code status}. */
public final class FindingView {
    private FindingView() {}

    /** Prints each finding as {@code path:line: severity: message [rule]}, a form that editors can jump to. */
    public static void print(CommandContext cli, List<Finding> findings) {
        for (Finding finding : findings) {
            cli.line(
                    Style.HEADING.of(location(finding) + ": "),
                    severity(finding, ": "),
                    Cell.of(finding.message()),
                    Style.QUIET.of(" [" + finding.rule() + "]"));
            cli.line(Style.QUIET.of("    " + finding.remedy() + (finding.fixable() ? " (--fix)" : "")));
        }
    }

    /** Prints the counts of findings and the most pressing few. {@code command} is suggested for seeing them all. */
    public static void printSummary(CommandContext cli, Finding.Summary summary, String command) {
        if (summary.pending() > 0) {
            cli.say("Still checking " + Formatting.count(summary.pending(), "project")
                    + "; `strayctl status` will have their findings.");
        }
        if (summary.first().isEmpty()) {
            return;
        }
        String counts = counts(summary.errors(), summary.warnings(), summary.infos());
        cli.line(
                Style.HEADING.of("Findings"),
                Cell.of(": " + counts + ". `" + command + "` has them all, with remedies."));
        for (Finding finding : summary.first()) {
            String place = cli.display(finding.path()) + ":" + finding.line();
            cli.line(Cell.of("  "), severity(finding, "  "), Cell.of(place + ": " + finding.message()));
        }
        cli.line("");
    }

    public static String counts(long errors, long warnings, long infos) {
        return Formatting.count(errors, "error") + ", " + Formatting.count(warnings, "warning") + ", "
                + Formatting.count(infos, "note");
    }

    /** Returns a finding's {@code path:line}, with the path relative to the working directory if it is below that. */
    public static String location(Finding finding) {
        Path here = PathArguments.isWorkingDirectoryDeleted() ? Path.of("/") : PathArguments.workingDirectory();
        boolean isBelow = finding.path().startsWith(here) && here.getNameCount() > 0;
        return (isBelow ? here.relativize(finding.path()) : finding.path()) + ":" + finding.line();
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
