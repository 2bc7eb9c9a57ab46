package dev.strayd.sync;

import dev.strayd.notes.NoteSyncAdapter;
import dev.strayd.notes.SyncedContent;
import dev.strayd.spec.Note;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A note as one device pushed it. The remote holds the newest of each, and Git those before.
 *
 * @param lineage its own name, then those of the editions that it follows, the nearest first
 * @param deleted the user removed the note; the body is then its last
 * @param file the last part of its path there, as a hint for its name in an inbox
 * @param earlier the versions between the edition before and this one
 */
record RemoteNote(
        String id,
        long number,
        List<String> lineage,
        String device,
        long time,
        boolean deleted,
        String file,
        Note.Method method,
        SyncedContent body,
        List<NoteSyncAdapter.PastVersion> earlier) {
    private static final int LINEAGE = 32;
    private static final int MAX_EARLIER = 50;
    private static final int MAX_EARLIER_CHARS = 4 << 20;

    RemoteNote {
        if (!UUID.fromString(id).toString().equals(id) || lineage.isEmpty()) {
            throw new IllegalArgumentException("not an edition");
        }
        lineage = List.copyOf(lineage);
        Stream.of(device, file, method, body).forEach(Objects::requireNonNull);
        earlier = newestOf(earlier);
    }

    /** The lineage of one that follows this, or nothing. */
    static List<String> lineageAfter(Optional<RemoteNote> last) {
        return Stream.concat(
                        Stream.of(UUID.randomUUID().toString().substring(24)),
                        last.stream().flatMap(remoteNote -> remoteNote.lineage.stream()))
                .limit(LINEAGE)
                .toList();
    }

    String name() {
        return lineage.get(0);
    }

    /** Whether it is the other or came from it. Further back than its lineage goes, the numbers have to be believed. */
    boolean follows(RemoteNote other) {
        return lineage.contains(other.name()) || number - other.number >= LINEAGE;
    }

    RemoteNote with(List<NoteSyncAdapter.PastVersion> history) {
        return new RemoteNote(id, number, lineage, device, time, deleted, file, method, body, history);
    }

    /** Its earlier versions and its own. */
    List<NoteSyncAdapter.PastVersion> history() {
        return deleted
                ? earlier
                : Stream.concat(earlier.stream(), Stream.of(new NoteSyncAdapter.PastVersion(time, device, body.text())))
                        .toList();
    }

    private static List<NoteSyncAdapter.PastVersion> newestOf(List<NoteSyncAdapter.PastVersion> all) {
        int from = all.size();
        for (long chars = 0;
                from > 0
                        && all.size() - from < MAX_EARLIER
                        && chars + all.get(from - 1).text().length() <= MAX_EARLIER_CHARS;
                from--) {
            chars += all.get(from - 1).text().length();
        }
        return List.copyOf(all.subList(from, all.size()));
    }
}
