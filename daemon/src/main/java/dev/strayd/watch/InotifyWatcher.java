package dev.strayd.watch;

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
 * Linux's watcher. The JDK's service uses inotify too, but leaves out the close of a written file, which is how a
 * finished save is told from half of one, and has no way to ask whether all events so far have been delivered.
 */
final class InotifyWatcher implements Watcher {
    private static final Logger LOG = LoggerFactory.getLogger(InotifyWatcher.class);

    /** A directory that moved, or that two watches share, has one number and several of these. */
    private record Interest(Listener listener, Path directory) {}

    private final Inotify inotify = new Inotify();
    private final Map<Integer, List<Interest>> interests = new HashMap<>();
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
        return new Directories(listener);
    }

    /** The kernel queues a notice before the system call that caused it returns, so an empty queue is the proof. */
    @Override
    public synchronized boolean flush() {
        // Bounded, so that a program that never stops writing cannot hold the caller; the queue is far shorter.
        for (int reads = 0; reads < 256 && !closed; reads++) {
            List<Inotify.Notice> notices = inotify.read();
            if (notices.isEmpty()) {
                return true;
            }
            notices.forEach(this::deliver);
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
        listeners.forEach(Listener::overflow);
    }

    private void deliver(Inotify.Notice notice) {
        if (notice.is(Inotify.OVERFLOW)) {
            overflow();
        }
        for (Interest interest : interests.getOrDefault(notice.watch(), List.of())) {
            Path directory = interest.directory();
            // A name that did not decode would point at some other file, so the hint names its directory.
            if (notice.name().isEmpty() || notice.name().indexOf('\uFFFD') >= 0) {
                interest.listener().hint(directory, ChangeKind.CHANGED);
            } else {
                Path path = directory.resolve(notice.name());
                interest.listener().hint(path, hintOf(notice));
            }
        }
    }

    private static ChangeKind hintOf(Inotify.Notice notice) {
        if (notice.is(Inotify.DELETE | Inotify.MOVED_FROM)) {
            return ChangeKind.GONE;
        }
        if (notice.is(Inotify.IS_DIRECTORY)) {
            return ChangeKind.CHANGED;
        }
        if (notice.is(Inotify.CLOSE_WRITE | Inotify.MOVED_TO)) {
            return ChangeKind.SAVED;
        }
        return notice.is(Inotify.MODIFY) ? ChangeKind.WRITING : ChangeKind.CHANGED;
    }

    private final class Directories implements Watch {
        private final Listener listener;
        private final Map<Path, Integer> numbers = new HashMap<>();

        Directories(Listener listener) {
            this.listener = listener;
        }

        @Override
        public void add(Path directory) throws IOException {
            // Under the lock from the call on, or a notice could be read before anyone is known to want it.
            synchronized (InotifyWatcher.this) {
                if (closed) {
                    return;
                }
                int number = inotify.add(directory);
                if (!Objects.equals(numbers.get(directory), number)) {
                    remove(directory);
                    numbers.put(directory, number);
                    interests
                            .computeIfAbsent(number, unused -> new ArrayList<>(1))
                            .add(new Interest(listener, directory));
                }
            }
        }

        @Override
        public void remove(Path directory) {
            synchronized (InotifyWatcher.this) {
                Integer number = numbers.remove(directory);
                List<Interest> others = number == null ? null : interests.get(number);
                if (number == null || others == null || closed) {
                    return;
                }
                others.remove(new Interest(listener, directory));
                if (others.isEmpty()) {
                    interests.remove(number);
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
