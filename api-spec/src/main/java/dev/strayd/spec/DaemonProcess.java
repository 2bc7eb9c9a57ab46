package dev.strayd.spec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** The process that holds a state folder's lock. The lock decides whether a daemon runs; other files may be stale. */
public record DaemonProcess(ProcessHandle handle) {
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final Duration POLL = Duration.ofMillis(5);

    /** Must not be called by the lock's holder: closing any channel to a file drops the process's locks on it. */
    public static Optional<DaemonProcess> of(Places places) throws IOException {
        long deadline = System.nanoTime() + Duration.ofSeconds(1).toNanos();
        while (isLocked(places)) {
            String pid = Files.readString(places.lock()).strip();
            Optional<ProcessHandle> holder =
                    pid.matches("\\d{1,18}") ? ProcessHandle.of(Long.parseLong(pid)) : Optional.empty();
            if (holder.isPresent()) {
                return holder.map(DaemonProcess::new);
            }
            if (System.nanoTime() > deadline) {
                throw new IOException(places.lock() + " is held by a process that cannot be seen from here");
            }
            // The holder writes its pid just after it takes the lock.
            LockSupport.parkNanos(POLL.toNanos());
        }
        return Optional.empty();
    }

    public static boolean isLocked(Places places) throws IOException {
        try (FileChannel channel = FileChannel.open(places.lock())) {
            return channel.tryLock(0, Long.MAX_VALUE, true) == null;
        } catch (NoSuchFileException e) {
            return false;
        }
    }

    /** Returns once the process is gone. One that ignores SIGTERM is killed, which the write path is built to survive. */
    public void stop() throws IOException {
        handle.destroy();
        if (!goesWithin(PATIENCE)) {
            handle.destroyForcibly();
            if (!goesWithin(PATIENCE)) {
                throw new IOException("process " + handle.pid() + " did not end, even when killed");
            }
        }
    }

    private boolean goesWithin(Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (handle.isAlive() && !isZombie()) {
            if (System.nanoTime() > deadline) {
                return false;
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
        return true;
    }

    /** An ended process counts as alive until its parent reaps it, which a container's first process may never do. */
    private boolean isZombie() {
        try {
            String status = Files.readString(Path.of("/proc", Long.toString(handle.pid()), "status"), ISO_8859_1);
            return status.contains("\nState:\tZ") && status.contains("\nThreads:\t1\n");
        } catch (IOException e) {
            return false;
        }
    }
}
