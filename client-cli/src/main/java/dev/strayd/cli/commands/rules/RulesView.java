package dev.strayd.cli.commands.rules;

import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.WriteView;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Diff;
import dev.strayd.spec.RulesReport;

/** Prints the outcome of a rules command: the files that changed, or the diffs of a dry run. */
final class RulesView {
    private RulesView() {}

    static RulesReport show(CommandContext cli, Reply<RulesReport> reply, boolean verbose) {
        RulesReport report = cli.show(reply, shown -> print(cli, shown, verbose));
        report.notes().forEach(note -> cli.say(note.replace(report.project() + "/", "")));
        report.changes().stream()
                .filter(RulesReport.Step::replacesEdit)
                .forEach(step -> WriteView.sayHowToUndo(cli, step.write()));
        return report;
    }

    private static void print(CommandContext cli, RulesReport report, boolean verbose) {
        if (verbose && !report.agents().isEmpty()) {
            cli.say("Agents: " + String.join(", ", report.agents()));
        }
        boolean dry = false;
        for (RulesReport.Step step : report.changes()) {
            if (step.diff() != null) {
                dry = true;
                WriteView.printDiff(
                        cli, new Diff(step.path(), false, step.diff().isEmpty() ? "An empty file." : step.diff()));
            } else {
                cli.line(
                        Style.QUIET.of(WriteView.pastTense(step.action()) + " "),
                        Cell.of(report.project().relativize(step.path()).toString()));
            }
        }
        String changed = report.changes().isEmpty()
                ? "Nothing to change"
                : Formatting.count(report.changes().size(), "file") + (dry ? " would change" : " changed");
        cli.say(changed + " in " + cli.display(report.project())
                + (report.unchanged() == 0 ? "." : "; " + Formatting.number(report.unchanged()) + " up to date."));
    }
}
