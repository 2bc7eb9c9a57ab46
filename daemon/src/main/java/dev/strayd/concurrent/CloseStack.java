package dev.strayd.concurrent;

import java.util.ArrayDeque;
import java.util.Deque;
import org.slf4j.LoggerFactory;

/** Holds resources, and closes them in the reverse of the order in which they were added. */
public final class CloseStack implements AutoCloseable {
    private final Deque<AutoCloseable> open = new ArrayDeque<>();

    public <T extends AutoCloseable> T own(T resource) {
        open.push(resource);
        return resource;
    }

    public Worker worker(String name) {
        return own(new Worker(name));
    }

    @Override
    public void close() {
        while (!open.isEmpty()) {
            try {
                open.pop().close();
            } catch (Exception e) {
                LoggerFactory.getLogger(CloseStack.class).warn("A part did not stop cleanly", e);
            }
        }
    }
}
