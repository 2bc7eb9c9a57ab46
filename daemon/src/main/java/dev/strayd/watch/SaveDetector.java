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
 * Decides whether a file has been completely saved. A file is never complete while a program has it open for writing.
 * Otherwise it is complete at once if it was just closed or renamed into place, or else after staying unchanged a
 * while.
 */
public final class SaveDetector {
    /** How long to wait after a change of unknown kind, or a deletion: editors and Git delete just before writing. */
    public static final Duration QUIET = Duration.ofMillis(250);

    /** How long a file must stay unchanged if it is empty, or if it was written to and not seen to be closed. */
    private static final Duration LONG_QUIET = Duration.ofSeconds(1);

    /** A program that holds a file open for this long without writing is assumed not to be saving it. */
    private static final Duration MAX_SAVE_TIME = Duration.ofMinutes(1);

    /** How long to wait before checking a file again. {@code open} means that a writer holds it, maybe indefinitely. */
    public record SaveWait(Duration delay, boolean open) {
        public static final SaveWait BRIEFLY = new SaveWait(Duration.ofMillis(1), false);
        private static final SaveWait UNTIL_CLOSED = new SaveWait(LONG_QUIET, true);
    }

    /** A file's contents as read, with the last change event that was received for the file before the read. */
    public record FileRead(Path path, Optional<FileSnapshot> snapshot, Optional<LastEvent> before) {}

    record LastEvent(ChangeKind kind, long at) {
        Duration age() {
            return Duration.ofNanos(System.nanoTime() - at);
        }

        boolean is(ChangeKind wanted, Duration within) {
            return kind == wanted && age().compareTo(within) < 0;
        }
    }

    private record ObservedContent(Digest digest, long since, boolean complete) {}

    private final Watcher watcher;
    private final Clock clock;
    private final Map<Path, LastEvent> events = new ConcurrentHashMap<>();
    private final Map<Path, ObservedContent> contents = new HashMap<>();

    public SaveDetector(Watcher watcher, Clock clock) {
        this.watcher = watcher;
        this.clock = clock;
    }

    /** Records a change event. Any thread may call this method; all other methods must be called from one thread. */
    public void onChange(Path path, ChangeKind kind) {
        var now = new LastEvent(kind, System.nanoTime());
        // CHANGED may be only a new mode or time, which does not show that a writer is done: keep the earlier event.
        events.merge(
                path, now, (last, next) -> kind == ChangeKind.CHANGED && last.kind() != ChangeKind.GONE ? last : next);
    }

    /** Returns how long to wait if a program is still writing the file, which saves reading a partial file. */
    public Optional<SaveWait> beforeReading(Path path) {
        boolean growing = lastEventIs(path, ChangeKind.WRITING, MAX_SAVE_TIME) && OpenWriters.hasKnownWriter(path);
        return growing ? Optional.of(waitForClose(path)) : Optional.empty();
    }

    public FileRead read(Path path) throws IOException {
        Optional<LastEvent> before = lastEvent(path);
        return new FileRead(path, FileSnapshot.of(path), before);
    }

    /** Marks a file's content as completely saved, because strayd wrote it or has already copied it. */
    public void markComplete(Path path, Digest digest) {
        contents.put(path, new ObservedContent(digest, System.nanoTime(), true));
    }

    /**
     * Returns how long to wait before acting on a file (or its absence) as it was read; empty if no wait is needed.
     *
     * @param asked whether a user is waiting, in which case only a program that is still writing causes a wait
     */
    public Optional<SaveWait> beforeCopying(FileRead reading, boolean asked) {
        Path path = reading.path();
        if (reading.snapshot().isEmpty()) {
            return changedSinceRead(reading)
                    ? Optional.of(SaveWait.BRIEFLY)
                    : waitIfJustDeleted(path).filter(wait -> !asked);
        }
        FileSnapshot file = reading.snapshot().get();
        ObservedContent observed = observe(path, file.digest());
        boolean writing = lastEventIs(path, ChangeKind.WRITING, MAX_SAVE_TIME);
        if (observed.complete() && !writing) {
            return Optional.empty();
        }
        Duration unchanged = Duration.ofNanos(System.nanoTime() - observed.since());
        boolean empty = file.bytes().length == 0;
        boolean saved = lastEventIs(path, ChangeKind.SAVED, LONG_QUIET) && !empty;
        boolean recent = unchanged.compareTo(MAX_SAVE_TIME) < 0
                && file.stat().modified().toInstant().isAfter(clock.instant().minus(MAX_SAVE_TIME));
        if (recent && (saved ? OpenWriters.hasKnownWriter(path) : OpenWriters.hasWriter(path))) {
            return Optional.of(waitForClose(path));
        }
        Duration needed = asked || saved ? Duration.ZERO : empty || writing ? LONG_QUIET : QUIET;
        if (unchanged.compareTo(needed) < 0) {
            return Optional.of(new SaveWait(needed.minus(unchanged), false));
        }
        // Check this last, since a writer may have finished between the read and the check for open writers.
        if (changedSinceRead(reading)) {
            return Optional.of(SaveWait.BRIEFLY);
        }
        markComplete(path, file.digest());
        // Forget the event, so that it cannot vouch for a later change that arrives without an event of its own.
        reading.before().ifPresent(used -> events.remove(path, used));
        return Optional.empty();
    }

    /** Returns how long to wait if another program is saving the file, since replacing it now would lose that save. */
    public Optional<SaveWait> beforeReplacing(Path path, Optional<FileSnapshot> onDisk) {
        watcher.flush();
        if (onDisk.isEmpty()) {
            return waitIfJustDeleted(path);
        }
        boolean open = lastEventIs(path, ChangeKind.WRITING, MAX_SAVE_TIME)
                ? OpenWriters.hasWriter(path)
                : OpenWriters.hasKnownWriter(path);
        return open ? Optional.of(waitForClose(path)) : Optional.empty();
    }

    /** Reads a file for a user's command, waiting briefly for a save to finish. Throws if the save does not finish. */
    public Optional<FileSnapshot> readWhenSaved(Path path) throws IOException {
        long deadline = System.nanoTime() + QUIET.toNanos();
        while (true) {
            FileRead reading = read(path);
            Optional<SaveWait> wait = beforeCopying(reading, true);
            if (wait.isEmpty()) {
                return reading.snapshot();
            }
            if (wait.get().open() || System.nanoTime() - deadline > 0) {
                throw new FileChangedException(path);
            }
            LockSupport.parkNanos(wait.get().delay().toNanos());
        }
    }

    public void retainOnly(Set<Path> paths) {
        events.keySet().retainAll(paths);
        contents.keySet().retainAll(paths);
    }

    /** Returns the wait for an open file: short after a close, which the kernel reports before the writer is gone. */
    private SaveWait waitForClose(Path path) {
        watcher.flush();
        return lastEventIs(path, ChangeKind.SAVED, QUIET) ? SaveWait.BRIEFLY : SaveWait.UNTIL_CLOSED;
    }

    private boolean changedSinceRead(FileRead reading) {
        watcher.flush();
        Optional<LastEvent> last = lastEvent(reading.path()).filter(found -> found.kind() != ChangeKind.CHANGED);
        return (last.isPresent() && !last.equals(reading.before()))
                || !FileStat.statOrEmpty(reading.path())
                        .equals(reading.snapshot().map(FileSnapshot::stat));
    }

    private Optional<LastEvent> lastEvent(Path path) {
        return Optional.ofNullable(events.get(path));
    }

    private boolean lastEventIs(Path path, ChangeKind wanted, Duration within) {
        return lastEvent(path).filter(last -> last.is(wanted, within)).isPresent();
    }

    private ObservedContent observe(Path path, Digest digest) {
        var first = new ObservedContent(digest, System.nanoTime(), false);
        return contents.merge(path, first, (last, next) -> last.digest().equals(digest) ? last : next);
    }

    private Optional<SaveWait> waitIfJustDeleted(Path path) {
        return lastEvent(path)
                .filter(last -> last.is(ChangeKind.GONE, QUIET))
                .map(last -> new SaveWait(QUIET.minus(last.age()), false));
    }
}
