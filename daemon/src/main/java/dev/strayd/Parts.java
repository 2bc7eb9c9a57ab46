package dev.strayd;

import dev.strayd.events.Worker;
import java.util.ArrayDeque;
import java.util.Deque;
import org.slf4j.LoggerFactory;

/** What has to be closed, the last first. */
final class Parts implements AutoCloseable {
    private final Deque<AutoCloseable> open = new ArrayDeque<>();

    <T extends AutoCloseable> T own(T part) {
        open.push(part);
        return part;
    }

    Worker worker(String name) {
        return own(new Worker(name));
    }

    @Override
    public void close() {
        while (!open.isEmpty()) {
            try {
                open.pop().close();
            } catch (Exception e) {
                LoggerFactory.getLogger(Parts.class).warn("A part did not stop cleanly", e);
            }
        }
    }
}
