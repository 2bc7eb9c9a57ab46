package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Words;
import dev.strayd.spec.TrashedPath;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Destroys what is in a trash, after asking a person who is there to be asked. */
record TrashEmptying(String route, String noun, @Nullable String older) {
    int run(Session session, boolean yes, Consumer<String> report) {
        if (!yes && session.terminal().canAsk() && session.terminal().isWatched()) {
            int pending = empty(session, true).value().purged();
            if (pending > 0
                    && !session.terminal().confirm("Destroy " + Words.count(pending, noun) + " in the trash?")) {
                session.terminal().say("The trash is as it was.");
                return Command.FAILED;
            }
        }
        session.show(
                empty(session, false), done -> report.accept("Destroyed " + Words.count(done.purged(), noun) + "."));
        return Command.OK;
    }

    private Reply<TrashedPath.Emptied> empty(Session session, boolean dryRun) {
        return session.api().one(Call.post(route, new TrashedPath.Empty(older, dryRun)), TrashedPath.Emptied.class);
    }
}
