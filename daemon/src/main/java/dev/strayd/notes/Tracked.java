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
record Tracked(String id, Path path, Claim claim, Labels labels, Seen seen, Optional<Instant> deleted) {
    /**
     * Why the file is a note.
     *
     * @param owned strayd made the file
     * @param asked someone tracked it here by a command, as opposed to a scan finding that it is tracked
     * @param idInFile the file has been seen to carry the id
     * @param listedAs the path that a {@code strayfiles.toml} knows it by, which after a move may be its old one
     */
    record Claim(Note.Method method, boolean owned, boolean asked, boolean idInFile, Path listedAs) {
        /** Only its id shows that a file is still the one that strayd made. */
        Claim by(Note.Method other, boolean carriesId, Path listed) {
            return new Claim(other, owned && carriesId, asked, carriesId, listed);
        }

        Claim disowned() {
            return new Claim(method, false, asked, idInFile, listedAs);
        }
    }

    /** How the file was when it was last read. */
    record Seen(Digest digest, @Nullable String title, Instant modified, boolean missing) {}

    /** Version 7, so that ids sort by the time of their making. */
    static String newId(Instant now) {
        UUID random = UUID.randomUUID();
        return new UUID(
                        now.toEpochMilli() << 16 | 0x7000 | (random.getMostSignificantBits() & 0xfff),
                        random.getLeastSignificantBits())
                .toString();
    }

    static Tracked fresh(String id, Path path, Note.Method method, Seen seen) {
        return new Tracked(id, path, new Claim(method, false, false, false, path), Labels.NONE, seen, Optional.empty());
    }

    boolean isLive() {
        return deleted.isEmpty();
    }

    Tracked at(Path place, Seen now) {
        return new Tracked(id, place, claim, labels, now, Optional.empty());
    }

    Tracked with(Claim other) {
        return new Tracked(id, path, other, labels, seen, deleted);
    }

    Tracked with(Labels others) {
        return new Tracked(id, path, claim, others, seen, deleted);
    }

    Tracked known(String otherId) {
        return new Tracked(otherId, path, claim, labels, seen, deleted);
    }

    Tracked missing() {
        return new Tracked(
                id, path, claim, labels, new Seen(seen.digest(), seen.title(), seen.modified(), true), deleted);
    }

    Tracked trashed(Instant now) {
        return new Tracked(id, path, claim, labels, seen, Optional.of(now));
    }
}
