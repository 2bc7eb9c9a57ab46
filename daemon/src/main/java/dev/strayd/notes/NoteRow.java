package dev.strayd.notes;

import dev.strayd.disk.Digest;
import dev.strayd.spec.Note;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A note as it is stored.
 *
 * @param deleted when it went to the trash
 */
record NoteRow(String id, Path path, Tracking tracking, Labels labels, LastRead lastRead, Optional<Instant> deleted) {
    /**
     * Why the file is a note.
     *
     * @param owned strayd made the file
     * @param asked someone tracked it here by a command, as opposed to a scan finding that it is tracked
     * @param idInFile the file has been seen to carry the id
     * @param listedAs the path that a {@code strayfiles.toml} knows it by, which after a move may be its old one
     */
    record Tracking(Note.Method method, boolean owned, boolean asked, boolean idInFile, Path listedAs) {
        /** Only its id shows that a file is still the one that strayd made. */
        Tracking by(Note.Method other, boolean carriesId, Path listed) {
            return new Tracking(other, owned && carriesId, asked, carriesId, listed);
        }

        Tracking disowned() {
            return new Tracking(method, false, asked, idInFile, listedAs);
        }
    }

    /** How the file was when it was last read. */
    record LastRead(Digest digest, @Nullable String title, Instant modified, boolean missing) {}

    /** Version 7, so that ids sort by the time of their making. */
    static String newId(Instant now) {
        UUID random = UUID.randomUUID();
        return new UUID(
                        now.toEpochMilli() << 16 | 0x7000 | (random.getMostSignificantBits() & 0xfff),
                        random.getLeastSignificantBits())
                .toString();
    }

    static NoteRow fresh(String id, Path path, Note.Method method, LastRead lastRead) {
        return new NoteRow(
                id, path, new Tracking(method, false, false, false, path), Labels.NONE, lastRead, Optional.empty());
    }

    boolean isLive() {
        return deleted.isEmpty();
    }

    NoteRow at(Path place, LastRead now) {
        return new NoteRow(id, place, tracking, labels, now, Optional.empty());
    }

    NoteRow with(Tracking other) {
        return new NoteRow(id, path, other, labels, lastRead, deleted);
    }

    NoteRow with(Labels others) {
        return new NoteRow(id, path, tracking, others, lastRead, deleted);
    }

    NoteRow known(String otherId) {
        return new NoteRow(otherId, path, tracking, labels, lastRead, deleted);
    }

    NoteRow missing() {
        return new NoteRow(
                id,
                path,
                tracking,
                labels,
                new LastRead(lastRead.digest(), lastRead.title(), lastRead.modified(), true),
                deleted);
    }

    NoteRow trashed(Instant now) {
        return new NoteRow(id, path, tracking, labels, lastRead, Optional.of(now));
    }
}
