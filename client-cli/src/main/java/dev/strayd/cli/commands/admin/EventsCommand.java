package dev.strayd.cli.commands.admin;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Style;
import dev.strayd.spec.Event;
import dev.strayd.spec.Names;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.concurrent.atomic.AtomicLong;

/** {@code strayctl events} prints the daemon's events as they happen. */
final class EventsCommand extends Command {
    private final Argument<Long> after =
            option(NUMBER, "ID", "Start after this event; 0 for all that are kept.", "--after");
    private final Argument<Long> limit = option(NUMBER, "N", "Stop after this many.", "-n", "--limit");

    EventsCommand() {
        super("events", "Follow what happens, a line for each event.");
        examples("strayctl events", "strayctl events --json | jq .path");
    }

    @Override
    public void run(CommandContext cli) {
        var left = new AtomicLong(limit.given().orElse(Long.MAX_VALUE));
        if (left.get() == 0) {
            return;
        }
        Call call = Call.get("/events");
        cli.events(after.given().map(call::resumingAfter).orElse(call), reply -> {
            cli.show(reply, event -> print(cli, event));
            return cli.flush() && left.decrementAndGet() > 0;
        });
        if (left.get() > 0 && cli.flush()) {
            cli.say("The daemon stopped.");
        }
    }

    private static void print(CommandContext cli, Event event) {
        var timeOfDay = DateTimeFormatter.ofPattern("HH:mm:ss.SSS").withZone(ZoneId.systemDefault());
        cli.line(
                Style.QUIET.of(timeOfDay.format(event.time())),
                Cell.of("  " + Names.of(event.type())),
                Cell.of(event.path() == null ? "" : "  " + cli.display(event.path())),
                Style.QUIET.of(event.detail() == null ? "" : "  " + event.detail()));
    }
}
