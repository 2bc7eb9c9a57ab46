package dev.strayd.cli.commands.sync;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.StateView;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Note;
import dev.strayd.spec.Sync;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints the state of sync, and the outcome of one round of sending and receiving. */
final class SyncView {
    private SyncView() {}

    /** Prints what a round received and sent, and what needs attention. The command fails if sync has an error. */
    static void showRound(CommandContext cli, Reply<Sync.Round> reply) {
        Sync.Round round = reply.value();
        String received = Formatting.count(round.received(), "note");
        cli.show(reply, done -> cli.line("Received " + received + " and sent " + Formatting.number(done.sent()) + "."));
        Sync sync = round.sync();
        sync.held().forEach(held -> cli.say(reasonOf(cli, held)));
        if (sync.state() == Sync.State.ERROR) {
            cli.say(
                    "What was refused changed nothing here. `strayctl sync now --repair` sends this device's notes over it.");
            cli.exitWith(Command.FAILED);
        }
        if (sync.conflicts() > 0) {
            cli.say(Formatting.count(sync.conflicts(), "note")
                    + " changed on both sides in the same place. See `strayctl conflicts`.");
        }
        Call inbox = Call.get("/notes").with("root", sync.inbox());
        int waiting =
                round.received() == 0 ? 0 : cli.fetchList(inbox, Note.class).size();
        if (waiting > 0) {
            cli.say("The inbox " + cli.display(sync.inbox()) + " has " + Formatting.count(waiting, "note")
                    + ". `strayctl sync place NOTE FILE` gives one its place.");
        }
    }

    static void sayWhereTheKeyIs(CommandContext cli, Sync sync) {
        if (sync.key() == Sync.Key.MEMORY) {
            cli.say(
                    "No keychain took the key, so run `strayctl sync unlock` after each start of the daemon. On Linux a keychain needs secret-tool.");
        }
    }

    static void print(CommandContext cli, Sync sync) {
        var rows = new ArrayList<List<Cell>>();
        rows.add(List.of(Style.HEADING.of("Sync"), StateView.cell(sync.state())));
        if (sync.remote() != null) {
            String queued = sync.queued() > 0 ? "; " + Formatting.count(sync.queued(), "note") + " to send" : "";
            rows.add(Cell.labelled("Remote", sync.remote() + encryption(sync.key())));
            rows.add(Cell.labelled("Last", cli.ago(sync.lastSync()) + queued));
            rows.add(Cell.labelled("Inbox", cli.display(sync.inbox())));
        }
        if (sync.error() != null && sync.nextTry() != null && sync.state() != Sync.State.LOCKED) {
            long seconds = Duration.between(cli.now(), sync.nextTry()).toSeconds();
            rows.add(Cell.labelled("Error", sync.error() + "; trying again in " + Math.max(0, seconds) + " s"));
        } else if (sync.error() != null && sync.nextTry() == null) {
            rows.add(Cell.labelled("Waiting", sync.error()));
        }
        if (sync.conflicts() > 0) {
            rows.add(Cell.labelled("Conflicts", sync.conflicts() + "; see `strayctl conflicts`"));
        }
        sync.held().forEach(held -> rows.add(Cell.labelled("Held", reasonOf(cli, held))));
        for (Sync.Device device : sync.devices()) {
            String name = device.name() + (device.self() ? " (this one)" : "");
            rows.add(Cell.labelled("Device", name + ", last sent " + cli.ago(device.lastPush())));
        }
        for (Sync.Project project : sync.projects()) {
            String pushed = project.remote() == null ? "" : ", pushed to " + project.remote();
            String error = project.error() == null ? "" : "; " + project.error();
            rows.add(Cell.labelled("Commits", cli.display(project.path()) + pushed + error));
        }
        cli.table(rows);
        if (sync.state() == Sync.State.OFF) {
            cli.say("`strayctl sync setup REMOTE` starts it.");
        } else if (sync.state() == Sync.State.OFFLINE) {
            VariableAdvice.of(cli).ifPresent(cli::say);
        }
    }

    private static String encryption(Sync.@Nullable Key key) {
        if (key == null) {
            return ", not encrypted";
        }
        return switch (key) {
            case KEYCHAIN -> ", encrypted; the key is in the keychain";
            case MEMORY -> ", encrypted; the key is in memory only";
            case LOCKED -> ", encrypted; run `strayctl sync unlock`";
        };
    }

    private static String reasonOf(CommandContext cli, Sync.Held held) {
        String note = held.note() == null ? "" : "note " + held.note() + ": ";
        String subject = held.path() == null ? note : cli.display(held.path()) + ": ";
        return (held.refused() ? "refused " : "") + subject + held.reason();
    }
}
