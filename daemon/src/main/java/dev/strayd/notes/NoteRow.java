package dev.strayd.notes;

import dev.strayd.disk.Digest;
import dev.strayd.notes.metadata.Labels;
import dev.strayd.spec.Note;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A note as it is stored. {@code deleted} is the time when the note went to the trash, and empty for a live note. */
record NoteRow(String id, Path path, Tracking tracking, Labels labels, LastRead lastRead, Optional<Instant> deleted) {
    /**
     * How a file is tracked as a note.
     *
     * @param owned whether strayd made the file, and may therefore delete it
     * @param byCommand whether a command tracked the file on this device, as opposed to a scan finding it tracked
     * @param idInFile whether the file has been seen to carry the note's id
     * @param listedAs the path that a {@code strayfiles.toml} lists the file by, which may be its path before a move
     */
    record Tracking(Note.Method method, boolean owned, boolean byCommand, boolean idInFile, Path listedAs) {}

    /** The state of a note's file when it was last read. */
    record LastRead(Digest digest, @Nullable String title, Instant modified, boolean missing) {}

    /** Returns a version 7 UUID, so that ids sort by the time when they were made. */
    static String newId(Instant now) {
        UUID random = UUID.randomUUID();
        long high = now.toEpochMilli() << 16 | 0x7000 | (random.getMostSignificantBits() & 0xfff);
        return new UUID(high, random.getLeastSignificantBits()).toString();
    }

    static NoteRow create(String id, Path path, Note.Method method, LastRead lastRead) {
        var tracking = new Tracking(method, false, false, false, path);
        return new NoteRow(id, path, tracking, Labels.NONE, lastRead, Optional.empty());
    }

    boolean isLive() {
        return deleted.isEmpty();
    }

    boolean isMissing() {
        return lastRead.missing;
    }

    boolean isPrivate() {
        return !labels.sync();
    }

    /** Whether the note was only found by a scan, and has no labels. */
    boolean isAsFound() {
        return !tracking.byCommand && labels.withSync(true).equals(Labels.NONE);
    }

    Digest digest() {
        return lastRead.digest;
    }

    Note.Method method() {
        return tracking.method;
    }

    Path listedAs() {
        return tracking.listedAs;
    }

    NoteRow liveAt(Path newPath, LastRead newRead) {
        return new NoteRow(id, newPath, tracking, labels, newRead, Optional.empty());
    }

    NoteRow with(Tracking newTracking) {
        return new NoteRow(id, path, newTracking, labels, lastRead, deleted);
    }

    NoteRow with(Labels newLabels) {
        return new NoteRow(id, path, tracking, newLabels, lastRead, deleted);
    }

    NoteRow withId(String newId) {
        return new NoteRow(newId, path, tracking, labels, lastRead, deleted);
    }

    /** Changes how the note is tracked. Without its id in it, a file stops counting as one that strayd made. */
    NoteRow trackedBy(Note.Method method, boolean idInFile, Path listedAs) {
        return with(new Tracking(method, tracking.owned && idInFile, tracking.byCommand, idInFile, listedAs));
    }

    /** Marks the note's file as one that strayd has just made, and may therefore delete with the note. */
    NoteRow owned(Note.Method method) {
        return with(new Tracking(method, true, true, true, path));
    }

    /** Marks the note's file as one that strayd may not have made, and so must never delete. */
    NoteRow disowned() {
        return with(new Tracking(tracking.method, false, tracking.byCommand, tracking.idInFile, tracking.listedAs));
    }

    NoteRow missing() {
        var missing = new LastRead(lastRead.digest, lastRead.title, lastRead.modified, true);
        return new NoteRow(id, path, tracking, labels, missing, deleted);
    }

    NoteRow trashed(Instant now) {
        return new NoteRow(id, path, tracking, labels, lastRead, Optional.of(now));
    }
}
