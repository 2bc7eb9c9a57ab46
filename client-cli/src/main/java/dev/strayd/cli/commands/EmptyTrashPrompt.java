package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.TrashedPath;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Destroys what is in a trash, after asking a person who is there to be asked. */
record EmptyTrashPrompt(String route, String noun, @Nullable String older) {
    int run(CommandContext cli, boolean yes, Consumer<String> report) {
        if (!yes && cli.terminal().canAsk() && cli.terminal().printsToTerminal()) {
            int pending = empty(cli, true).value().purged();
            if (pending > 0
                    && !cli.terminal().confirm("Destroy " + Formatting.count(pending, noun) + " in the trash?")) {
                cli.terminal().say("The trash is as it was.");
                return Command.FAILED;
            }
        }
        cli.show(empty(cli, false), done -> report.accept("Destroyed " + Formatting.count(done.purged(), noun) + "."));
        return Command.OK;
    }

    private Reply<TrashedPath.Emptied> empty(CommandContext cli, boolean dryRun) {
        return cli.api().request(Call.post(route, new TrashedPath.Empty(older, dryRun)), TrashedPath.Emptied.class);
    }
}
