package dev.strayd.concurrent;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * When each of some things is next looked at. Of several requests the earliest counts, so a stream of them costs one
 * look.
 */
public final class Debouncer<K> {
    private final Worker worker;
    private final Consumer<K> action;
    private final Map<K, Long> deadlines = new ConcurrentHashMap<>();

    public Debouncer(Worker worker, Consumer<K> action) {
        this.worker = worker;
        this.action = action;
    }

    /** For any thread. */
    public void request(K key, Duration delay) {
        long at = System.nanoTime() + delay.toNanos();
        if (deadlines.merge(key, at, (pending, requested) -> pending - requested < 0 ? pending : requested) == at) {
            worker.later(delay, () -> {
                if (deadlines.remove(key, at)) {
                    action.accept(key);
                }
            });
        }
    }

    /** For a caller that is about to look by itself. */
    public void cancel(K key) {
        deadlines.remove(key);
    }

    public Set<K> keys() {
        return Set.copyOf(deadlines.keySet());
    }
}
