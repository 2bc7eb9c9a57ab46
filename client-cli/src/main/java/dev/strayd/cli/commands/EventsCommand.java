package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Tone;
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
    public int run(Session session) {
        var left = new AtomicLong(limit.given().orElse(Long.MAX_VALUE));
        if (left.get() == 0) {
            return OK;
        }
        Call call = Call.get("/events");
        session.api().events(after.given().map(call::resumingAfter).orElse(call), reply -> {
            session.show(reply, event -> print(session, event));
            return session.terminal().flush() && left.decrementAndGet() > 0;
        });
        if (left.get() > 0 && session.terminal().flush()) {
            session.terminal().say("The daemon stopped.");
        }
        return OK;
    }

    private static void print(Session session, Event event) {
        session.terminal()
                .line(
                        Tone.QUIET.of(DateTimeFormatter.ofPattern("HH:mm:ss.SSS")
                                .format(event.time().atZone(ZoneId.systemDefault()))),
                        Cell.of("  " + Names.of(event.type())),
                        Cell.of(event.path() == null ? "" : "  " + session.name(event.path())),
                        Tone.QUIET.of(event.detail() == null ? "" : "  " + event.detail()));
    }
}
