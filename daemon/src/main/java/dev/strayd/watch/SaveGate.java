package dev.strayd.watch;

import dev.strayd.disk.Digest;
import dev.strayd.disk.Snapshot;
import dev.strayd.disk.Stamp;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Tells a finished save from half of one. A file that the watcher saw closed, or renamed into place, is whole at once.
 * Any other has to stand still for a while, and be open for writing in no program.
 */
public final class SaveGate {
    /** For a change of unknown kind, and for a file that vanished: editors and Git delete one just before they write it. */
    public static final Duration QUIET = Duration.ofMillis(250);

    /** For a file that is empty, or that was written to and not seen closed. */
    static final Duration SUSPECT = Duration.ofSeconds(1);

    /** A program that has held a file open this long without writing is not in the middle of a save. */
    private static final Duration ABANDONED = Duration.ofMinutes(1);

    /** When to look again. If a program has the file {@code open}, nobody can say when the waiting ends. */
    public record Wait(Duration delay, boolean open) {
        public static final Wait BRIEFLY = new Wait(Duration.ofMillis(2), false);
    }

    /** A file as read, with the last hint from before the read. */
    public record Reading(Path path, Optional<Snapshot> snapshot, Optional<Heard> before) {}

    public record Heard(Hint hint, long at) {
        Duration age() {
            return Duration.ofNanos(System.nanoTime() - at);
        }
    }

    private record Sighting(Digest digest, long since, boolean whole) {}

    private final Watcher watcher;
    private final Clock clock;
    private final Map<Path, Heard> heard = new ConcurrentHashMap<>();
    private final Map<Path, Sighting> sightings = new HashMap<>();

    public SaveGate(Watcher watcher, Clock clock) {
        this.watcher = watcher;
        this.clock = clock;
    }

    /** For any thread; the other methods are for one. */
    public void hear(Path path, Hint hint) {
        var now = new Heard(hint, System.nanoTime());
        // A change of mode or times says nothing about whether the writer is done.
        heard.merge(path, now, (last, next) -> hint == Hint.CHANGED && last.hint() != Hint.GONE ? last : next);
    }

    public Reading read(Path path) throws IOException {
        Optional<Heard> before = lastHeard(path);
        return new Reading(path, Snapshot.of(path), before);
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
        watcher.flush();
        Optional<Heard> last = lastHeard(path);
        Hint hint = last.map(Heard::hint).orElse(Hint.CHANGED);
        if (!last.equals(reading.before()) && hint != Hint.CHANGED) {
            return Optional.of(Wait.BRIEFLY);
        }
        if (reading.snapshot().isEmpty()) {
            return asked ? Optional.empty() : whileJustGone(last);
        }
        Snapshot file = reading.snapshot().get();
        Sighting sighting = sight(path, file.digest());
        boolean empty = file.bytes().length == 0;
        boolean whole = hint != Hint.WRITING && (sighting.whole() || (hint == Hint.SAVED && !empty));
        if (!whole) {
            Duration still = Duration.ofNanos(System.nanoTime() - sighting.since());
            Duration needed = asked ? Duration.ZERO : empty || hint == Hint.WRITING ? SUSPECT : QUIET;
            Optional<Wait> wait = waitFor(path, file.stamp(), still, needed);
            if (wait.isPresent()) {
                return wait;
            }
        }
        trust(path, file.digest());
        // Used up: the next change may come without a hint of its own.
        last.ifPresent(used -> heard.remove(path, used));
        return Optional.empty();
    }

    /** Empty unless another program is saving this file now. Its bytes would go to a file that no longer has a name. */
    public Optional<Wait> beforeReplacing(Path path, Optional<Snapshot> onDisk) {
        watcher.flush();
        Optional<Heard> last = lastHeard(path);
        if (onDisk.isEmpty()) {
            return whileJustGone(last);
        }
        return last.filter(found -> found.hint() == Hint.WRITING)
                .flatMap(found -> waitFor(path, onDisk.get().stamp(), found.age(), SUSPECT));
    }

    public void forgetAllBut(Set<Path> paths) {
        heard.keySet().retainAll(paths);
        sightings.keySet().retainAll(paths);
    }

    private Optional<Heard> lastHeard(Path path) {
        return Optional.ofNullable(heard.get(path));
    }

    private Sighting sight(Path path, Digest digest) {
        var first = new Sighting(digest, System.nanoTime(), false);
        return sightings.merge(path, first, (last, next) -> last.digest().equals(digest) ? last : next);
    }

    private Optional<Wait> waitFor(Path path, Stamp stamp, Duration still, Duration needed) {
        if (still.compareTo(needed) < 0) {
            return Optional.of(new Wait(needed.minus(still), false));
        }
        boolean recent = stamp.modified().toInstant().isAfter(clock.instant().minus(ABANDONED));
        boolean open = recent && still.compareTo(ABANDONED) < 0 && OpenWriters.anyOf(path);
        return open ? Optional.of(new Wait(SUSPECT, true)) : Optional.empty();
    }

    private static Optional<Wait> whileJustGone(Optional<Heard> last) {
        return last.filter(found -> found.hint() == Hint.GONE && found.age().compareTo(QUIET) < 0)
                .map(found -> new Wait(QUIET.minus(found.age()), false));
    }
}
