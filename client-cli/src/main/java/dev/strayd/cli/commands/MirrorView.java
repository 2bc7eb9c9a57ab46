package dev.strayd.cli.commands;

import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Names;
import dev.strayd.spec.Write;
import java.util.List;

/** How mirrors, and what was just done to them, are shown. */
record MirrorView(CommandContext cli) {
    static Cell state(Mirror mirror) {
        Style style = switch (mirror.state()) {
            case SYNCED -> Style.GOOD;
            case STALE, DRIFTED, PAUSED -> Style.CAUTION;
            case ERROR -> Style.BAD;
            case DISABLED -> Style.QUIET;
        };
        return style.of(Names.of(mirror.state()));
    }

    /** Returns the exit code: a mirror that has an error is a failure. */
    int showOutcomes(Reply<List<Mirror>> reply) {
        return reportProblems(cli.show(reply, this::table));
    }

    void table(List<Mirror> mirrors) {
        cli.terminal().table(mirrors.stream().map(this::outcome).toList());
    }

    /** Says what was replaced and what failed. Returns the exit code. */
    int reportProblems(List<Mirror> mirrors) {
        int exit = Command.OK;
        for (Mirror mirror : mirrors) {
            cli.sayHowToUndo(mirror.write());
            if (mirror.error() != null) {
                cli.terminal().printError("mirror " + mirror.id() + ": " + mirror.error(), "");
                exit = Command.FAILED;
            }
        }
        return exit;
    }

    private List<Cell> outcome(Mirror mirror) {
        Write write = mirror.write();
        String done = write != null
                ? LogCommand.pastTense(write.action())
                : mirror.state() == Mirror.State.SYNCED ? "up to date" : "";
        return List.of(
                Style.QUIET.of("mirror " + mirror.id()),
                state(mirror),
                Cell.of(cli.display(mirror.target())),
                Style.QUIET.of(done));
    }
}
