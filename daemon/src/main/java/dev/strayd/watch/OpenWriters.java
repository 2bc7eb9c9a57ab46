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
 * Whether any program has a file open for writing, on Linux. The kernel grants a read lease only if none has, whatever
 * its user or its path to the file, so one is taken and given back at once.
 */
public final class OpenWriters {
    private static final boolean LEASES_AVAILABLE = FileDescriptors.bind(LibC.class);
    private static final int F_SETSIG = 10;
    private static final int F_SETLEASE = 1024;
    private static final int F_RDLCK = 0;
    private static final int SIGURG = 23;
    private static final int EAGAIN = 11;

    /** For a program that is just closing the file. */
    private static final Duration CLOSING = Duration.ofMillis(50);

    private OpenWriters() {}

    /** Takes microseconds, and says no where it cannot tell. */
    public static boolean knownOf(Path file) {
        return byLease(file).orElse(false);
    }

    /** Returns once none is known, or after that long. */
    public static void awaitNone(Path file, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (knownOf(file) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(Duration.ofMillis(1).toNanos());
        }
    }

    /** Whether what was read may be half a save: a program has the file open still, or has written to it since. */
    public static boolean overlapped(Path file, FileStat read) {
        awaitNone(file, CLOSING);
        return knownOf(file) || !FileStat.statOrEmpty(file).equals(Optional.of(read));
    }

    /**
     * Where no lease is to be had, as on another user's file, this looks through {@code /proc}, which takes
     * milliseconds.
     */
    public static boolean anyOf(Path file) {
        return byLease(file).orElseGet(() -> inProc(RealPaths.of(file)));
    }

    private static Optional<Boolean> byLease(Path file) {
        int descriptor = LEASES_AVAILABLE ? FileDescriptors.openForReading(file) : -1;
        if (descriptor < 0) {
            return Optional.empty();
        }
        // A writer that arrives during the lease raises a signal here. The default one would end the process.
        boolean granted =
                LibC.fcntl(descriptor, F_SETSIG, SIGURG) == 0 && LibC.fcntl(descriptor, F_SETLEASE, F_RDLCK) == 0;
        int error = Native.getLastError();
        FileDescriptors.close(descriptor);
        if (granted) {
            return Optional.of(false);
        }
        // Network file systems give the same answer whenever their server has not delegated the file.
        return error == EAGAIN && RemoteMounts.typeOf(file).isEmpty() ? Optional.of(true) : Optional.empty();
    }

    private static boolean inProc(Path real) {
        return entries(Path.of("/proc"), "[0-9]*").stream()
                .flatMap(process -> entries(process.resolve("fd"), "*").stream())
                .anyMatch(descriptor -> writes(descriptor, real));
    }

    /** A descriptor is a link to its file, and the link's own mode shows how the file was opened. */
    private static boolean writes(Path descriptor, Path file) {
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

    private static final class LibC {
        static native int fcntl(int descriptor, int command, int argument);
    }
}
