package dev.strayd.watch;

import dev.strayd.disk.Digest;
import dev.strayd.disk.FileChangedException;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.FileStat;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * Tells a finished save from half of one. No file is whole while a program has it open for writing. Beyond that, one that
 * the watcher just saw closed or renamed into place is whole at once, and any other has to stand still for a while.
 */
public final class SaveDetector {
    /**
     * For a change of unknown kind, and for a file that vanished: editors and Git delete one just before they write it.
     */
    public static final Duration QUIET = Duration.ofMillis(250);

    /** For a file that is empty, or that was written to and not seen closed. */
    private static final Duration SUSPECT = Duration.ofSeconds(1);

    /** A program that has held a source open this long without writing is not in the middle of a save. */
    private static final Duration ABANDONED = Duration.ofMinutes(1);

    /** When to look again. If a program has the file {@code open}, nobody can say when the waiting ends. */
    public record Wait(Duration delay, boolean open) {
        public static final Wait BRIEFLY = new Wait(Duration.ofMillis(1), false);
        private static final Wait UNTIL_CLOSED = new Wait(SUSPECT, true);
    }

    /** A file as read, with the last hint from before the read. */
    public record Reading(Path path, Optional<FileSnapshot> snapshot, Optional<LastEvent> before) {}

    public record LastEvent(ChangeKind hint, long at) {
        Duration age() {
            return Duration.ofNanos(System.nanoTime() - at);
        }

        boolean is(ChangeKind kind, Duration within) {
            return hint == kind && age().compareTo(within) < 0;
        }
    }

    private record Sighting(Digest digest, long since, boolean whole) {}

    private final Watcher watcher;
    private final Clock clock;
    private final Map<Path, LastEvent> heard = new ConcurrentHashMap<>();
    private final Map<Path, Sighting> sightings = new HashMap<>();

    public SaveDetector(Watcher watcher, Clock clock) {
        this.watcher = watcher;
        this.clock = clock;
    }

    /** For any thread; the other methods are for one. */
    public void onChange(Path path, ChangeKind hint) {
        var now = new LastEvent(hint, System.nanoTime());
        // A change of mode or times says nothing about whether the writer is done.
        heard.merge(
                path, now, (last, next) -> hint == ChangeKind.CHANGED && last.hint() != ChangeKind.GONE ? last : next);
    }

    /** Spares reading a file that is still growing. */
    public Optional<Wait> beforeReading(Path path) {
        boolean growing = was(path, ChangeKind.WRITING, ABANDONED) && OpenWriters.knownOf(path);
        return growing ? Optional.of(untilClosed(path)) : Optional.empty();
    }

    public Reading read(Path path) throws IOException {
        Optional<LastEvent> before = lastHeard(path);
        return new Reading(path, FileSnapshot.of(path), before);
    }

    /** Bytes that are known to be all there, because strayd wrote them or has copied them already. */
    public void trust(Path path, Digest digest) {
        sightings.put(path, new Sighting(digest, System.nanoTime(), true));
    }

    /**
     * Empty if what was read, a file or its absence, can be acted on.
     *
     * @param asked a person is waiting, and only a program that is still writing holds them up
     */
    public Optional<Wait> beforeCopying(Reading reading, boolean asked) {
        Path path = reading.path();
        if (reading.snapshot().isEmpty()) {
            return isOvertaken(reading)
                    ? Optional.of(Wait.BRIEFLY)
                    : whileJustGone(path).filter(wait -> !asked);
        }
        FileSnapshot file = reading.snapshot().get();
        Sighting sighting = sight(path, file.digest());
        boolean writing = was(path, ChangeKind.WRITING, ABANDONED);
        if (sighting.whole() && !writing) {
            return Optional.empty();
        }
        Duration still = Duration.ofNanos(System.nanoTime() - sighting.since());
        boolean empty = file.bytes().length == 0;
        boolean saved = was(path, ChangeKind.SAVED, SUSPECT) && !empty;
        boolean recent = still.compareTo(ABANDONED) < 0
                && file.stat().modified().toInstant().isAfter(clock.instant().minus(ABANDONED));
        if (recent && (saved ? OpenWriters.knownOf(path) : OpenWriters.anyOf(path))) {
            return Optional.of(untilClosed(path));
        }
        Duration needed = asked || saved ? Duration.ZERO : empty || writing ? SUSPECT : QUIET;
        if (still.compareTo(needed) < 0) {
            return Optional.of(new Wait(needed.minus(still), false));
        }
        // Last, since a writer may have finished between the read and the look for writers.
        if (isOvertaken(reading)) {
            return Optional.of(Wait.BRIEFLY);
        }
        trust(path, file.digest());
        // Used up: the next change may come without a hint of its own.
        reading.before().ifPresent(used -> heard.remove(path, used));
        return Optional.empty();
    }

    /** Empty unless another program is saving this file now. Its bytes would go to a file that no longer has a name. */
    public Optional<Wait> beforeReplacing(Path path, Optional<FileSnapshot> onDisk) {
        watcher.flush();
        if (onDisk.isEmpty()) {
            return whileJustGone(path);
        }
        boolean open = was(path, ChangeKind.WRITING, ABANDONED) ? OpenWriters.anyOf(path) : OpenWriters.knownOf(path);
        return open ? Optional.of(untilClosed(path)) : Optional.empty();
    }

    /** For a command that is about to take these bytes as they are. */
    public Optional<FileSnapshot> readWhole(Path path) throws IOException {
        long deadline = System.nanoTime() + QUIET.toNanos();
        while (true) {
            Reading reading = read(path);
            Optional<Wait> wait = beforeCopying(reading, true);
            if (wait.isEmpty()) {
                return reading.snapshot();
            }
            if (wait.get().open() || System.nanoTime() - deadline > 0) {
                throw new FileChangedException(path);
            }
            LockSupport.parkNanos(wait.get().delay().toNanos());
        }
    }

    public void forgetAllBut(Set<Path> paths) {
        heard.keySet().retainAll(paths);
        sightings.keySet().retainAll(paths);
    }

    /** The kernel reports a close a moment before it stops counting the writer. */
    private Wait untilClosed(Path path) {
        watcher.flush();
        return was(path, ChangeKind.SAVED, QUIET) ? Wait.BRIEFLY : Wait.UNTIL_CLOSED;
    }

    private boolean isOvertaken(Reading reading) {
        watcher.flush();
        Optional<LastEvent> last = lastHeard(reading.path()).filter(found -> found.hint() != ChangeKind.CHANGED);
        return (last.isPresent() && !last.equals(reading.before()))
                || !FileStat.statOrEmpty(reading.path())
                        .equals(reading.snapshot().map(FileSnapshot::stat));
    }

    private Optional<LastEvent> lastHeard(Path path) {
        return Optional.ofNullable(heard.get(path));
    }

    private boolean was(Path path, ChangeKind kind, Duration within) {
        return lastHeard(path).filter(last -> last.is(kind, within)).isPresent();
    }

    private Sighting sight(Path path, Digest digest) {
        var first = new Sighting(digest, System.nanoTime(), false);
        return sightings.merge(path, first, (last, next) -> last.digest().equals(digest) ? last : next);
    }

    private Optional<Wait> whileJustGone(Path path) {
        return lastHeard(path)
                .filter(last -> last.is(ChangeKind.GONE, QUIET))
                .map(last -> new Wait(QUIET.minus(last.age()), false));
    }
}
