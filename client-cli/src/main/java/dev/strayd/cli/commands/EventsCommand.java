package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Event;
import dev.strayd.spec.Names;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.concurrent.atomic.AtomicLong;

final class EventsCommand extends Command {
    private final Argument<Long> after = declare(Argument.option(
            Argument.Kind.number(), "ID", "Start after this event; 0 for all that are kept.", "--after"));
    private final Argument<Long> limit =
            declare(Argument.option(Argument.Kind.number(), "N", "Stop after this many.", "-n", "--limit"));

    EventsCommand() {
        super(
                "events",
                "Follow what happens, a line for each event.",
                "strayctl events",
                "strayctl events --json | jq .path");
    }

    @Override
    public int run(CommandContext cli) {
        var left = new AtomicLong(limit.given().orElse(Long.MAX_VALUE));
        if (left.get() == 0) {
            return OK;
        }
        Call call = Call.get("/events");
        cli.api().events(after.given().map(call::resumingAfter).orElse(call), reply -> {
            cli.show(reply, event -> print(cli, event));
            return cli.terminal().flush() && left.decrementAndGet() > 0;
        });
        if (left.get() > 0 && cli.terminal().flush()) {
            cli.terminal().say("The daemon stopped.");
        }
        return OK;
    }

    private static void print(CommandContext cli, Event event) {
        cli.terminal()
                .line(
                        Style.QUIET.of(DateTimeFormatter.ofPattern("HH:mm:ss.SSS")
                                .format(event.time().atZone(ZoneId.systemDefault()))),
                        Cell.of("  " + Names.of(event.type())),
                        Cell.of(event.path() == null ? "" : "  " + cli.display(event.path())),
                        Style.QUIET.of(event.detail() == null ? "" : "  " + event.detail()));
    }
}
