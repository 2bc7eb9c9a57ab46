package dev.strayd.cli.commands;

import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.cli.terminal.Terminal;
import dev.strayd.spec.Diff;
import dev.strayd.spec.RulesReport;

/** How the outcome of a rules command is shown. */
record RulesView(CommandContext cli, boolean verbose) {
    RulesReport show(Reply<RulesReport> reply) {
        Terminal terminal = cli.terminal();
        RulesReport report = cli.show(reply, this::print);
        report.notes().forEach(note -> terminal.say(note.replace(report.project() + "/", "")));
        report.changes().stream()
                .filter(RulesReport.Step::replacesEdit)
                .forEach(step -> cli.sayHowToUndo(step.write()));
        return report;
    }

    private void print(RulesReport report) {
        Terminal terminal = cli.terminal();
        if (verbose && !report.agents().isEmpty()) {
            terminal.say("Agents: " + String.join(", ", report.agents()));
        }
        boolean dry = false;
        for (RulesReport.Step step : report.changes()) {
            if (step.diff() != null) {
                dry = true;
                LogCommand.print(
                        cli, new Diff(step.path(), false, step.diff().isEmpty() ? "An empty file." : step.diff()));
            } else {
                terminal.line(
                        Style.QUIET.of(LogCommand.pastTense(step.action()) + " "),
                        Cell.of(report.project().relativize(step.path()).toString()));
            }
        }
        String changed = report.changes().isEmpty()
                ? "Nothing to change"
                : Formatting.count(report.changes().size(), "file") + (dry ? " would change" : " changed");
        terminal.say(changed + " in " + cli.display(report.project())
                + (report.unchanged() == 0 ? "." : "; " + Formatting.number(report.unchanged()) + " up to date."));
    }
}
