package dev.strayd.watch;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.sun.jna.Native;
import dev.strayd.disk.FileDescriptors;
import dev.strayd.disk.FileStat;
import dev.strayd.disk.RealPaths;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/**
 * Detects whether any program has a file open for writing, on Linux. It takes a read lease and releases it at once: the
 * kernel grants one only if the file has no writer, whatever the writer's user or path to the file.
 */
public final class OpenWriters {
    private static final boolean LEASES_AVAILABLE = FileDescriptors.bind(LeaseCalls.class);
    private static final int F_SETSIG = 10;
    private static final int F_SETLEASE = 1024;
    private static final int F_RDLCK = 0;
    private static final int SIGURG = 23;
    private static final int EAGAIN = 11;

    /** How long to wait for a program that is in the middle of closing a file. */
    private static final Duration CLOSE_TIMEOUT = Duration.ofMillis(50);

    private OpenWriters() {}

    /** Returns whether a program is known to have the file open for writing. Takes microseconds; false if unsure. */
    public static boolean hasKnownWriter(Path file) {
        return hasWriterByLease(file).orElse(false);
    }

    /** Waits until no program is known to have the file open for writing, or until the timeout. */
    public static void awaitNoWriter(Path file, Duration timeout) {
        long deadline = System.nanoTime() + timeout.toNanos();
        while (hasKnownWriter(file) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(Duration.ofMillis(1).toNanos());
        }
    }

    /** Returns whether a read may have seen a partial save: the file is still open for writing, or has changed. */
    public static boolean mayBePartial(Path file, FileStat read) {
        awaitNoWriter(file, CLOSE_TIMEOUT);
        return hasKnownWriter(file) || !FileStat.statOrEmpty(file).equals(Optional.of(read));
    }

    /** Returns whether the file is open for writing. If no lease is possible, searches /proc, taking milliseconds. */
    public static boolean hasWriter(Path file) {
        return hasWriterByLease(file).orElseGet(() -> hasWriterInProc(RealPaths.of(file)));
    }

    private static Optional<Boolean> hasWriterByLease(Path file) {
        int descriptor = LEASES_AVAILABLE ? FileDescriptors.openForReading(file) : -1;
        if (descriptor < 0) {
            return Optional.empty();
        }
        // A writer that opens the file during the lease signals this process. Use SIGURG, as the default would kill it.
        boolean granted = LeaseCalls.fcntl(descriptor, F_SETSIG, SIGURG) == 0
                && LeaseCalls.fcntl(descriptor, F_SETLEASE, F_RDLCK) == 0;
        int error = Native.getLastError();
        FileDescriptors.close(descriptor);
        if (granted) {
            return Optional.of(false);
        }
        // EAGAIN proves a writer only locally: a network file system also returns it for any file not delegated to it.
        return error == EAGAIN && RemoteMounts.typeOf(file).isEmpty() ? Optional.of(true) : Optional.empty();
    }

    private static boolean hasWriterInProc(Path real) {
        return entries(Path.of("/proc"), "[0-9]*").stream()
                .flatMap(process -> entries(process.resolve("fd"), "*").stream())
                .anyMatch(descriptor -> isOpenForWriting(descriptor, real));
    }

    /** Checks a /proc descriptor: it is a link to the open file, and the link's mode shows how that was opened. */
    private static boolean isOpenForWriting(Path descriptor, Path file) {
        try {
            return Files.readSymbolicLink(descriptor).equals(file)
                    && Files.getPosixFilePermissions(descriptor, NOFOLLOW_LINKS)
                            .contains(PosixFilePermission.OWNER_WRITE);
        } catch (IOException e) {
            return false;
        }
    }

    private static List<Path> entries(Path directory, String glob) {
        var entries = new ArrayList<Path>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(directory, glob)) {
            listing.forEach(entries::add);
        } catch (IOException | DirectoryIteratorException e) {
            return List.of();
        }
        return entries;
    }

    private static final class LeaseCalls {
        static native int fcntl(int descriptor, int command, int argument);
    }
}
