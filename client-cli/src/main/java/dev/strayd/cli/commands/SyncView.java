package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Names;
import dev.strayd.spec.Note;
import dev.strayd.spec.Sync;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** How sync is shown. */
record SyncView(CommandContext cli) {
    static Cell state(Sync.State state) {
        return (switch (state) {
                    case SYNCED -> Style.GOOD;
                    case OFF, PENDING -> Style.QUIET;
                    case LOCKED, OFFLINE, ERROR -> Style.BAD;
                })
                .of(Names.of(state));
    }

    /** Returns the exit code. */
    int showRound(Reply<Sync.Round> reply) {
        Sync.Round round = cli.show(
                reply,
                done -> cli.terminal()
                        .line("Received " + Formatting.count(done.received(), "note") + " and sent "
                                + Formatting.number(done.sent()) + "."));
        Sync sync = round.sync();
        sync.held().forEach(held -> cli.terminal().say(reasonOf(held)));
        if (sync.state() == Sync.State.ERROR) {
            cli.terminal()
                    .say(
                            "What was refused changed nothing here. `strayctl sync now --repair` sends this device's notes over it.");
        }
        if (sync.conflicts() > 0) {
            cli.terminal()
                    .say(Formatting.count(sync.conflicts(), "note")
                            + " changed on both sides in the same place. See `strayctl conflicts`.");
        }
        int waiting = round.received() == 0
                ? 0
                : cli.api()
                        .requestList(Call.get("/notes").with("root", sync.inbox()), Note.class)
                        .value()
                        .size();
        if (waiting > 0) {
            cli.terminal()
                    .say("The inbox " + cli.display(sync.inbox()) + " has " + Formatting.count(waiting, "note")
                            + ". `strayctl sync place NOTE FILE` gives one its place.");
        }
        return sync.state() == Sync.State.ERROR ? Command.FAILED : Command.OK;
    }

    void sayWhereTheKeyIs(Sync sync) {
        if (sync.key() == Sync.Key.MEMORY) {
            cli.terminal()
                    .say(
                            "No keychain took the key, so run `strayctl sync unlock` after each start of the daemon. On Linux a keychain needs secret-tool.");
        }
    }

    void print(Sync sync) {
        var rows = new ArrayList<List<Cell>>();
        BiConsumer<String, String> add = (label, text) -> rows.add(List.of(Style.HEADING.of(label), Cell.of(text)));
        rows.add(List.of(Style.HEADING.of("Sync"), state(sync.state())));
        if (sync.remote() != null) {
            add.accept(
                    "Remote",
                    sync.remote()
                            + (sync.key() == null
                                    ? ", not encrypted"
                                    : switch (sync.key()) {
                                        case KEYCHAIN -> ", encrypted; the key is in the keychain";
                                        case MEMORY -> ", encrypted; the key is in memory only";
                                        case LOCKED -> ", encrypted; run `strayctl sync unlock`";
                                    }));
            add.accept(
                    "Last",
                    cli.ago(sync.lastSync())
                            + (sync.queued() > 0 ? "; " + Formatting.count(sync.queued(), "note") + " to send" : ""));
            add.accept("Inbox", cli.display(sync.inbox()));
        }
        if (sync.error() != null && sync.nextTry() != null && sync.state() != Sync.State.LOCKED) {
            add.accept(
                    "Error",
                    sync.error() + "; trying again in "
                            + Math.max(
                                    0,
                                    Duration.between(cli.now(), sync.nextTry()).toSeconds()) + " s");
        }
        if (sync.conflicts() > 0) {
            add.accept("Conflicts", sync.conflicts() + "; see `strayctl conflicts`");
        }
        sync.held().forEach(held -> add.accept("Held", reasonOf(held)));
        sync.devices()
                .forEach(device -> add.accept(
                        "Device",
                        device.name() + (device.self() ? " (this one)" : "") + ", last sent "
                                + cli.ago(device.lastPush())));
        sync.projects()
                .forEach(project -> add.accept(
                        "Commits",
                        cli.display(project.path())
                                + (project.remote() == null ? "" : ", pushed to " + project.remote())
                                + (project.error() == null ? "" : "; " + project.error())));
        cli.terminal().table(rows);
        if (sync.state() == Sync.State.OFF) {
            cli.terminal().say("`strayctl sync setup REMOTE` starts it.");
        }
    }

    private String reasonOf(Sync.Held held) {
        return (held.refused() ? "refused " : "")
                + (held.path() != null
                        ? cli.display(held.path()) + ": "
                        : held.note() != null ? "note " + held.note() + ": " : "")
                + held.reason();
    }
}
