package dev.strayd.cli.commands;

import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Tone;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Names;
import dev.strayd.spec.Write;
import java.util.List;

/** How mirrors, and what was just done to them, are shown. */
record MirrorView(Session session) {
    static Cell state(Mirror mirror) {
        Tone tone = switch (mirror.state()) {
            case SYNCED -> Tone.GOOD;
            case STALE, DRIFTED, PAUSED -> Tone.CAUTION;
            case ERROR -> Tone.BAD;
            case DISABLED -> Tone.QUIET;
        };
        return tone.of(Names.of(mirror.state()));
    }

    /** Returns the exit code: a mirror that has an error is a failure. */
    int outcomes(Reply<List<Mirror>> reply) {
        return troubles(session.show(reply, this::table));
    }

    void table(List<Mirror> mirrors) {
        session.terminal().table(mirrors.stream().map(this::outcome).toList());
    }

    /** Says what was replaced and what failed. Returns the exit code. */
    int troubles(List<Mirror> mirrors) {
        int exit = Command.OK;
        for (Mirror mirror : mirrors) {
            session.sayHowToUndo(mirror.write());
            if (mirror.error() != null) {
                session.terminal().complain("mirror " + mirror.id() + ": " + mirror.error(), "");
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
                Tone.QUIET.of("mirror " + mirror.id()),
                state(mirror),
                Cell.of(session.name(mirror.target())),
                Tone.QUIET.of(done));
    }
}
