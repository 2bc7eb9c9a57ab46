package dev.strayd.cli.commands;

import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Terminal;
import dev.strayd.cli.terminal.Tone;
import dev.strayd.cli.terminal.Words;
import dev.strayd.spec.Diff;
import dev.strayd.spec.RulesReport;

/** How the outcome of a rules command is shown. */
record RulesView(Session session, boolean verbose) {
    RulesReport show(Reply<RulesReport> reply) {
        Terminal terminal = session.terminal();
        RulesReport report = session.show(reply, this::print);
        report.notes().forEach(note -> terminal.say(note.replace(report.project() + "/", "")));
        report.changes().stream()
                .filter(RulesReport.Step::replacesEdit)
                .forEach(step -> session.sayHowToUndo(step.write()));
        return report;
    }

    private void print(RulesReport report) {
        Terminal terminal = session.terminal();
        if (verbose && !report.agents().isEmpty()) {
            terminal.say("Agents: " + String.join(", ", report.agents()));
        }
        boolean dry = false;
        for (RulesReport.Step step : report.changes()) {
            if (step.diff() != null) {
                dry = true;
                LogCommand.print(
                        session, new Diff(step.path(), false, step.diff().isEmpty() ? "An empty file." : step.diff()));
            } else {
                terminal.line(
                        Tone.QUIET.of(LogCommand.pastTense(step.action()) + " "),
                        Cell.of(report.project().relativize(step.path()).toString()));
            }
        }
        String changed = report.changes().isEmpty()
                ? "Nothing to change"
                : Words.count(report.changes().size(), "file") + (dry ? " would change" : " changed");
        terminal.say(changed + " in " + session.name(report.project())
                + (report.unchanged() == 0 ? "." : "; " + Words.number(report.unchanged()) + " up to date."));
    }
}
