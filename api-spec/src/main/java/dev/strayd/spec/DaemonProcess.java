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

    /**
     * Returns the process that holds the lock, or empty if none does. The lock's holder must not call this method,
     * because closing any channel to a file drops the process's locks on that file.
     */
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
            // The lock's holder writes its pid just after taking the lock, so the pid may be missing for a moment.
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

    /** Stops the process and waits until it is gone. Kills it if it ignores SIGTERM, which loses no write. */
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

    /** Returns whether the process has ended but is not reaped, which in a container may never happen. */
    private boolean isZombie() {
        try {
            String status = Files.readString(Path.of("/proc", Long.toString(handle.pid()), "status"), ISO_8859_1);
            return status.contains("\nState:\tZ") && status.contains("\nThreads:\t1\n");
        } catch (IOException e) {
            return false;
        }
    }
}
