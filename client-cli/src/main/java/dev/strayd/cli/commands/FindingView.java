package dev.strayd.cli.commands;

import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Terminal;
import dev.strayd.cli.terminal.Tone;
import dev.strayd.cli.terminal.Words;
import dev.strayd.spec.Finding;
import dev.strayd.spec.Names;
import java.nio.file.Path;
import java.util.List;

/** How findings are shown. */
record FindingView(Session session) {
    /** As {@code path:line: severity: message [rule]}, which editors jump to. */
    void list(List<Finding> findings) {
        for (Finding finding : findings) {
            session.terminal()
                    .line(
                            Tone.HEADING.of(place(finding) + ": "),
                            severity(finding, ": "),
                            Cell.of(finding.message()),
                            Tone.QUIET.of(" [" + finding.rule() + "]"));
            session.terminal().line(Tone.QUIET.of("    " + finding.remedy() + (finding.fixable() ? " (--fix)" : "")));
        }
    }

    /** What {@code watch} and {@code status} lead with. */
    void lead(Finding.Summary summary, String command) {
        if (summary.pending() > 0) {
            session.terminal()
                    .say("Still checking " + Words.count(summary.pending(), "project")
                            + "; `strayctl status` will have their findings.");
        }
        if (summary.first().isEmpty()) {
            return;
        }
        Terminal terminal = session.terminal();
        terminal.line(
                Tone.HEADING.of("Findings"),
                Cell.of(": " + counts(summary.errors(), summary.warnings(), summary.infos()) + ". `" + command
                        + "` has them all, with remedies."));
        for (Finding finding : summary.first()) {
            terminal.line(
                    Cell.of("  "),
                    severity(finding, "  "),
                    Cell.of(session.name(finding.path()) + ":" + finding.line() + ": " + finding.message()));
        }
        terminal.line("");
    }

    static String counts(long errors, long warnings, long infos) {
        return Words.count(errors, "error") + ", " + Words.count(warnings, "warning") + ", "
                + Words.count(infos, "note");
    }

    String place(Finding finding) {
        Path here = Argument.Kind.isAdrift() ? Path.of("/") : Argument.Kind.here();
        return (finding.path().startsWith(here) && here.getNameCount() > 0
                        ? here.relativize(finding.path())
                        : finding.path())
                + ":" + finding.line();
    }

    private static Cell severity(Finding finding, String after) {
        Tone tone = switch (finding.severity()) {
            case ERROR -> Tone.BAD;
            case WARNING -> Tone.CAUTION;
            case INFO -> Tone.TAG;
        };
        return tone.of(Names.of(finding.severity()) + after);
    }
}
