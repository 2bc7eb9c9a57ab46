package dev.strayd.cli.commands.mirrors;

import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.StateView;
import dev.strayd.cli.commands.WriteView;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Mirror;
import java.util.List;

/** How mirrors, and what was just done to them, are shown. */
final class MirrorView {
    private MirrorView() {}

    /** Returns the exit code: a mirror that has an error is a failure. */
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

    /** Says what was replaced and what failed. Returns the exit code. */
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
