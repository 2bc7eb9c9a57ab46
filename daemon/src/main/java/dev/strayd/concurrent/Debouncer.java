package dev.strayd.concurrent;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Runs an action for a key after a delay. Requests for one key merge into a single run at the earliest deadline. */
public final class Debouncer<K> {
    private final Worker worker;
    private final Consumer<K> action;
    private final Map<K, Long> deadlines = new ConcurrentHashMap<>();

    public Debouncer(Worker worker, Consumer<K> action) {
        this.worker = worker;
        this.action = action;
    }

    /** Schedules the action for a key, unless an earlier run is pending. Any thread may call this. */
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

    /** Drops the pending run for a key, for a caller that is about to do the work itself. */
    public void cancel(K key) {
        deadlines.remove(key);
    }

    public Set<K> keys() {
        return Set.copyOf(deadlines.keySet());
    }
}
