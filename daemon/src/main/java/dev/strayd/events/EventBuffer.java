package dev.strayd.events;

import dev.strayd.spec.Event;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the newest events for listeners to read at their own pace. Publishing never waits for a listener. */
public final class EventBuffer implements AutoCloseable {
    private final Clock clock;
    private final int capacity;
    private final ArrayDeque<Event> recent = new ArrayDeque<>();
    private long newestId;
    private boolean closed;

    public EventBuffer(Clock clock, int capacity) {
        this.clock = clock;
        this.capacity = capacity;
        // Start from the clock, so that ids rise across restarts and an id from an earlier run is recognised.
        this.newestId = clock.millis() * 1000;
    }

    public synchronized void publish(Event.Type type, @Nullable Path path, @Nullable String detail) {
        if (recent.size() == capacity) {
            recent.removeFirst();
        }
        recent.addLast(new Event(++newestId, type, clock.instant(), path, detail));
        notifyAll();
    }

    public synchronized long newestId() {
        return newestId;
    }

    /**
     * Returns the events after {@code id}, waiting up to {@code timeout} for the first. If some have already left the
     * buffer, returns a reset event followed by the whole buffer.
     */
    public synchronized List<Event> after(long id, Duration timeout) throws InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        while (id == newestId && !closed && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        long beforeOldest = newestId - recent.size();
        if (id < beforeOldest || id > newestId) {
            var reset = new Event(beforeOldest, Event.Type.RESET, clock.instant(), null, "some events were missed");
            return Stream.concat(Stream.of(reset), recent.stream()).toList();
        }
        return recent.stream().skip(id - beforeOldest).toList();
    }

    public synchronized boolean isClosed() {
        return closed;
    }

    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
    }
}
