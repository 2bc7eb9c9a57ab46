package dev.strayd.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.events.EventBuffer;
import dev.strayd.spec.Event;
import dev.strayd.spec.Names;
import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Serves {@code /events} as server-sent events. Each listener reads the buffer on its own thread, so a stalled listener
 * delays no other and is dropped when its connection times out. Javalin's own support is not used, since it ignores a
 * plain curl, which sends no {@code Accept: text/event-stream}.
 */
public final class EventRoutes implements Router.Routes {
    private static final int MAX_LISTENERS = 128;

    /** How often an idle stream is written to, since only a write reveals that a listener has disconnected. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(10);

    private final EventBuffer events;
    private final Semaphore listenerPermits = new Semaphore(MAX_LISTENERS);

    public EventRoutes(EventBuffer events) {
        this.events = events;
    }

    @Override
    public void declare(Router router) {
        router.raw("/events", this::listen);
    }

    private void listen(ApiRequest request) throws InterruptedException {
        long from = startOf(request.context().header("Last-Event-ID"));
        if (!listenerPermits.tryAcquire()) {
            String detail = "there are " + MAX_LISTENERS + " listeners already";
            throw ProblemException.of(503, "Service Unavailable", "too_many_listeners", detail, "Close one.");
        }
        try {
            request.context().contentType("text/event-stream").header("Connection", "close");
            stream(request.context().res().getOutputStream(), request.json(), from);
        } catch (IOException e) {
            LoggerFactory.getLogger(EventRoutes.class).debug("A listener left", e);
        } finally {
            listenerPermits.release();
        }
    }

    private void stream(OutputStream out, ApiJson json, long from) throws IOException, InterruptedException {
        long last = from;
        List<Event> batch = List.of();
        while (!events.isClosed()) {
            for (Event event : batch) {
                String frame = "id: " + event.id() + "\nevent: " + Names.of(event.type()) + "\ndata: "
                        + json.text(event) + "\n\n";
                out.write(frame.getBytes(UTF_8));
                last = event.id();
            }
            if (batch.isEmpty()) {
                out.write(": listening\n\n".getBytes(UTF_8));
            }
            out.flush();
            batch = events.after(last, HEARTBEAT);
        }
    }

    private long startOf(@Nullable String lastEventId) {
        if (lastEventId == null || lastEventId.isEmpty()) {
            return events.newestId();
        }
        if (!lastEventId.matches("\\d{1,18}")) {
            String remedy = "Send the id of the last event that you saw, or 0.";
            throw ProblemException.badInput("bad_id", "Last-Event-ID is not an event's id", remedy);
        }
        return Long.parseLong(lastEventId);
    }
}
