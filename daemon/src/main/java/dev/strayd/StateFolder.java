package dev.strayd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.security.auth.module.UnixSystem;
import dev.strayd.disk.PrivateFiles;
import dev.strayd.disk.RealPaths;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** Locks the daemon's private state folder and its database, so that no other daemon can use either until closed. */
final class StateFolder implements AutoCloseable {
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rwx------");
    private static final int STICKY_OR_WORLD_WRITABLE = 01002;

    private final Places places;
    private final List<FileChannel> locks = new ArrayList<>();

    StateFolder(Places places) throws IOException {
        this.places = places;
        makePrivate();
        FileChannel stateLock = lock(places.lock(), "for " + places.state());
        stateLock.truncate(0).write(UTF_8.encode(ProcessHandle.current().pid() + "\n"));
        Path database = RealPaths.ofDirectory(places.database());
        if (!database.startsWith(places.state().toRealPath())) {
            try {
                Files.createDirectories(requireNonNull(database.getParent()));
                lock(Path.of(database + ".lock"), "with the database " + database);
            } catch (IOException | ProblemException e) {
                stateLock.close();
                throw e;
            }
        }
    }

    /** Writes a new API token. A token that a client sent to another holder of the port is thus void after a start. */
    String issueToken() throws IOException {
        byte[] random = new byte[32];
        new SecureRandom().nextBytes(random);
        String token = HexFormat.of().formatHex(random);
        PrivateFiles.write(places.token(), token + "\n");
        return token;
    }

    void writeEndpoint(int port) throws IOException {
        PrivateFiles.write(
                places.endpoint(), "{\"pid\": " + ProcessHandle.current().pid() + ", \"port\": " + port + "}\n");
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(places.endpoint());
        Files.deleteIfExists(places.token());
        for (FileChannel lock : locks) {
            lock.close();
        }
    }

    /** Gives the state folder mode 700, the socket's only protection. Refuses a shared, foreign or home folder. */
    private void makePrivate() throws IOException {
        Path state = places.state();
        if (!Files.isDirectory(state)) {
            Files.createDirectories(requireNonNull(state.getParent()));
            Files.createDirectories(state, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
        }
        long user = new UnixSystem().getUid();
        if (((Number) Files.getAttribute(state, "unix:uid")).longValue() != user) {
            throw unsuitable("belongs to another user");
        }
        if (((Integer) Files.getAttribute(state, "unix:mode") & STICKY_OR_WORLD_WRITABLE) != 0) {
            throw unsuitable("can be written by other users");
        }
        if (RealPaths.ofDirectory(places.home()).equals(state.toRealPath())) {
            throw unsuitable("is the home folder");
        }
        Files.setPosixFilePermissions(state, OWNER_ONLY);
    }

    private ProblemException unsuitable(String why) {
        String detail = "the state folder " + places.state() + " " + why;
        return ProblemException.misconfigured("state_folder", detail, "Set STRAYD_HOME to a folder of strayd's own.");
    }

    private FileChannel lock(Path file, String what) throws IOException {
        PrivateFiles.createIfAbsent(file);
        FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE);
        // Retry, because a client holds the lock for a moment when it checks whether a daemon runs.
        for (int attempt = 0; attempt < 20; attempt++) {
            if (channel.tryLock() != null) {
                locks.add(channel);
                return channel;
            }
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
        channel.close();
        String pid = Files.readString(file).strip();
        String detail = "another daemon is already running " + what + (pid.isEmpty() ? "" : " (pid " + pid + ")");
        throw ProblemException.conflict(
                "already_running", detail, "Use that one, or stop it with `strayctl daemon stop`.");
    }
}
