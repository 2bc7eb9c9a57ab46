package dev.strayd.watch;

import dev.strayd.disk.TimedPathProbe;
import dev.strayd.spec.Warning;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Keeps a thread from touching a network or FUSE mount that has stopped answering, since such a call cannot be
 * interrupted. The mount is tried on another thread first. Local disks are never tried.
 */
public final class MountGuard {
    private static final Duration MOUNT_LIST_LIFETIME = Duration.ofSeconds(1);

    /** How long an answer holds, so that a run over many files costs one round trip and not one for each. */
    private static final Duration ANSWER_LIFETIME = Duration.ofMillis(100);

    private final TimedPathProbe probe;
    private final Supplier<List<Path>> readMounts;
    private final Consumer<Path> touch;
    private final Set<Path> silent = ConcurrentHashMap.newKeySet();
    private final Map<Path, Long> answeredAt = new ConcurrentHashMap<>();
    private volatile List<Path> mounts;
    private volatile long mountsReadAt = System.nanoTime();

    public MountGuard(TimedPathProbe probe) {
        // Asking for the free space reaches the server, whereas a file's attributes may come from the kernel's cache.
        this(probe, RemoteMounts::thatCanHang, mount -> mount.toFile().getUsableSpace());
    }

    MountGuard(TimedPathProbe probe, Supplier<List<Path>> readMounts, Consumer<Path> touch) {
        this.probe = probe;
        this.readMounts = readMounts;
        this.touch = touch;
        this.mounts = readMounts.get();
    }

    public boolean answers(Path path) {
        return silentMountOf(path).isEmpty();
    }

    /** Throws if the path lies on a mount that does not answer. */
    public void requireAnswer(Path path) throws FileSystemException {
        Optional<Path> mount = silentMountOf(path);
        if (mount.isPresent()) {
            throw new FileSystemException(path.toString(), null, "the mount " + mount.get() + " does not answer");
        }
    }

    public List<Warning> warnings() {
        String message = "this mount does not answer; its mirrors and rules wait until it does";
        return silent.stream()
                .sorted()
                .map(mount -> new Warning(Warning.Kind.SLOW, mount, message))
                .toList();
    }

    private Optional<Path> silentMountOf(Path path) {
        if (System.nanoTime() - mountsReadAt > MOUNT_LIST_LIFETIME.toNanos()) {
            mountsReadAt = System.nanoTime();
            mounts = readMounts.get();
            silent.retainAll(mounts);
        }
        return mounts.stream()
                .filter(mount -> path.startsWith(mount) && isSilent(mount))
                .findFirst();
    }

    private boolean isSilent(Path mount) {
        Long answered = answeredAt.get(mount);
        if (answered != null && System.nanoTime() - answered < ANSWER_LIFETIME.toNanos()) {
            return false;
        }
        Function<Path, Optional<Boolean>> question = asked -> {
            touch.accept(asked);
            return Optional.of(true);
        };
        if (probe.ask(List.of(mount), question).get(0).isPresent()) {
            answeredAt.put(mount, System.nanoTime());
            silent.remove(mount);
            return false;
        }
        silent.add(mount);
        return true;
    }
}
