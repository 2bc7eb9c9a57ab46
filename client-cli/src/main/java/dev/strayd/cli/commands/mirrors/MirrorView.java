package dev.strayd.cli.commands.mirrors;

import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.StateView;
import dev.strayd.cli.commands.WriteView;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Mirror;
import java.util.List;

/** Prints mirrors, and what a command did to them. */
final class MirrorView {
    private MirrorView() {}

    /** Prints what a command did to each mirror. The command fails if any mirror has an error. */
    static void showOutcomes(CommandContext cli, Reply<List<Mirror>> reply) {
        reportProblems(cli, cli.show(reply, mirrors -> table(cli, mirrors)));
    }

    static void table(CommandContext cli, List<Mirror> mirrors) {
        cli.table(mirrors, (mirror, row) -> {
            row.add("", Style.QUIET.of("mirror " + mirror.id()));
            row.add("", StateView.cell(mirror.state()));
            row.add("", cli.display(mirror.target()));
            row.add("", Style.QUIET.of(outcome(mirror)));
        });
    }

    /** Reports replaced edits and mirrors' errors on standard error. Any error makes the command fail. */
    static void reportProblems(CommandContext cli, List<Mirror> mirrors) {

        for (Mirror mirror : mirrors) {
            WriteView.sayHowToUndo(cli, mirror.write());
            if (mirror.error() != null) {
                cli.printError("mirror " + mirror.id() + ": " + mirror.error(), "");
                cli.exitWith(Command.FAILED);
            }
        }
    }

    private static String outcome(Mirror mirror) {
        if (mirror.write() != null) {
            return WriteView.pastTense(mirror.write().action());
        }
        return mirror.state() == Mirror.State.SYNCED ? "up to date" : "";
    }
}
