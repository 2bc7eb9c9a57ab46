package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command.Argument;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.TrashedPath;
import java.util.function.Consumer;

/** Empties the trash of paths or of notes, after asking for confirmation if the user is at a terminal. */
public final class EmptyTrashPrompt {
    private final String route;
    private final String noun;
    private final Argument<String> older;
    private final Argument<Boolean> yes;

    /** Declares {@code --older} and {@code --yes} on a command. {@code noun} is what the trash holds, for messages. */
    public EmptyTrashPrompt(Command command, String route, String noun) {
        this.route = route;
        this.noun = noun;
        this.older = command.option(Command.TEXT, "TIME", "Only what was removed longer ago, such as 2d.", "--older");
        this.yes = command.flag("Do not ask. Only a terminal is ever asked.", "-y", "--yes");
    }

    public void run(CommandContext cli, Consumer<String> report) {
        if (!yes.get() && cli.canAsk() && cli.printsToTerminal()) {
            int pending = empty(cli, true).value().purged();
            if (pending > 0 && !cli.confirm("Destroy " + Formatting.count(pending, noun) + " in the trash?")) {
                cli.say("The trash is as it was.");
                cli.exitWith(Command.FAILED);
                return;
            }
        }
        cli.show(empty(cli, false), done -> report.accept("Destroyed " + Formatting.count(done.purged(), noun) + "."));
    }

    private Reply<TrashedPath.Emptied> empty(CommandContext cli, boolean dryRun) {
        return cli.request(Call.post(route, new TrashedPath.Empty(older.orNull(), dryRun)), TrashedPath.Emptied.class);
    }
}
