package dev.strayd.watch;

import dev.strayd.watch.Inotify.InotifyEvent;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The watcher for Linux. The JDK's service uses inotify too, but it cannot confirm that all events have been delivered,
 * and it omits the event for closing a written file, which tells a finished save from a partial one.
 */
final class InotifyWatcher implements Watcher {
    private static final Logger LOG = LoggerFactory.getLogger(InotifyWatcher.class);

    /** A listener's watch on a directory. Listeners of one directory, under any of its names, share a watch number. */
    private record Subscription(Listener listener, Path directory) {}

    private final Inotify inotify = new Inotify();
    private final Map<Integer, List<Subscription>> subscriptions = new HashMap<>();
    private final Set<Listener> listeners = new HashSet<>();
    private final Thread reader = new Thread(this::readUntilClosed, "inotify");
    private volatile boolean closed;

    InotifyWatcher() throws IOException {
        reader.setDaemon(true);
        reader.start();
    }

    @Override
    public String name() {
        return "inotify";
    }

    @Override
    public synchronized Watch open(Listener listener) {
        listeners.add(listener);
        return new InotifyWatch(listener);
    }

    /** Delivers all queued events. The kernel queues an event before the call causing it returns, so none is missed. */
    @Override
    public synchronized boolean flush() {
        // Reads are bounded, so that a program that writes nonstop cannot block the caller; the queue needs far fewer.
        for (int reads = 0; reads < 256 && !closed; reads++) {
            List<InotifyEvent> events = inotify.read();
            if (events.isEmpty()) {
                return true;
            }
            events.forEach(this::deliver);
        }
        return false;
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            inotify.wake();
        }
        try {
            reader.join();
            inotify.close();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void readUntilClosed() {
        while (!closed) {
            inotify.await();
            try {
                flush();
            } catch (RuntimeException e) {
                LOG.error("A hint could not be delivered", e);
                overflow();
            }
        }
    }

    private synchronized void overflow() {
        listeners.forEach(Listener::onOverflow);
    }

    private void deliver(InotifyEvent event) {
        if (event.has(Inotify.OVERFLOW)) {
            overflow();
        }
        for (Subscription subscription : subscriptions.getOrDefault(event.watch(), List.of())) {
            Path directory = subscription.directory();
            // A file name that is not valid UTF-8 would name the wrong file, so report its directory instead.
            if (event.name().isEmpty() || event.name().indexOf('\uFFFD') >= 0) {
                subscription.listener().onChange(directory, ChangeKind.CHANGED);
            } else {
                subscription.listener().onChange(directory.resolve(event.name()), kindOf(event));
            }
        }
    }

    private static ChangeKind kindOf(InotifyEvent event) {
        if (event.has(Inotify.DELETE | Inotify.MOVED_FROM)) {
            return ChangeKind.GONE;
        }
        if (event.has(Inotify.IS_DIRECTORY)) {
            return ChangeKind.CHANGED;
        }
        if (event.has(Inotify.CLOSE_WRITE | Inotify.MOVED_TO)) {
            return ChangeKind.SAVED;
        }
        return event.has(Inotify.MODIFY) ? ChangeKind.WRITING : ChangeKind.CHANGED;
    }

    private final class InotifyWatch implements Watch {
        private final Listener listener;
        private final Map<Path, Integer> numbers = new HashMap<>();

        InotifyWatch(Listener listener) {
            this.listener = listener;
        }

        @Override
        public void add(Path directory) throws IOException {
            // Hold the lock from the system call on, or an event could be read before its listener is registered.
            synchronized (InotifyWatcher.this) {
                if (closed) {
                    return;
                }
                int number = inotify.add(directory);
                if (!Objects.equals(numbers.get(directory), number)) {
                    remove(directory);
                    numbers.put(directory, number);
                    subscriptions
                            .computeIfAbsent(number, unused -> new ArrayList<>(1))
                            .add(new Subscription(listener, directory));
                }
            }
        }

        @Override
        public void remove(Path directory) {
            synchronized (InotifyWatcher.this) {
                Integer number = numbers.remove(directory);
                List<Subscription> others = number == null ? null : subscriptions.get(number);
                if (number == null || others == null || closed) {
                    return;
                }
                others.remove(new Subscription(listener, directory));
                if (others.isEmpty()) {
                    subscriptions.remove(number);
                    inotify.remove(number);
                }
            }
        }

        @Override
        public void close() {
            synchronized (InotifyWatcher.this) {
                List.copyOf(numbers.keySet()).forEach(this::remove);
                listeners.remove(listener);
            }
        }
    }
}
