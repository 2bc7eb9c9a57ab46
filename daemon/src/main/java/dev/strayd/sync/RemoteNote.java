package dev.strayd.sync;

import dev.strayd.notes.PastVersion;
import dev.strayd.notes.SyncedContent;
import dev.strayd.spec.Note;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * An edition: a note as one device pushed it. The remote holds each note's newest edition, and Git's history holds the
 * older ones. The component names are JSON fields.
 *
 * @param lineage the random name of this edition, then the names of the editions that it follows, the nearest first
 * @param deleted whether the user removed the note, in which case {@code body} is its last content
 * @param file the note's file name on the sending device, as a hint for its name in an inbox
 * @param earlier the versions between the previous edition and this one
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
        List<PastVersion> earlier) {
    private static final int MAX_LINEAGE = 32;
    private static final int MAX_EARLIER = 50;
    private static final int MAX_EARLIER_CHARS = 4 << 20;

    RemoteNote {
        if (!UUID.fromString(id).toString().equals(id) || lineage.isEmpty()) {
            throw new IllegalArgumentException("not an edition");
        }
        lineage = List.copyOf(lineage);
        Stream.of(device, file, method, body).forEach(Objects::requireNonNull);
        earlier = newestWithinLimits(earlier);
    }

    /** Returns the lineage for a new edition: a new random name, followed by the lineage of any previous edition. */
    static List<String> lineageAfter(Optional<RemoteNote> previous) {
        var names = new ArrayList<>(List.of(UUID.randomUUID().toString().substring(24)));
        previous.ifPresent(edition -> names.addAll(edition.lineage));
        return names.subList(0, Math.min(names.size(), MAX_LINEAGE));
    }

    String name() {
        return lineage.get(0);
    }

    /** Returns whether this edition is {@code other} or descends from it. Beyond the lineage, numbers are trusted. */
    boolean follows(RemoteNote other) {
        return lineage.contains(other.name()) || number - other.number >= MAX_LINEAGE;
    }

    /** Returns whether this is a removal whose text is not known here, as after the note was erased. */
    boolean lacksText() {
        return deleted && body.text().isEmpty();
    }

    RemoteNote withEarlier(List<PastVersion> versions) {
        return new RemoteNote(id, number, lineage, device, time, deleted, file, method, body, versions);
    }

    /** Returns the earlier versions, followed by this edition's own text unless the edition is a removal. */
    List<PastVersion> history() {
        var own = new PastVersion(time, device, body.text());
        return deleted
                ? earlier
                : Stream.concat(earlier.stream(), Stream.of(own)).toList();
    }

    long historyChars() {
        return history().stream().mapToLong(version -> version.text().length()).sum();
    }

    private static List<PastVersion> newestWithinLimits(List<PastVersion> all) {
        int from = all.size();
        long chars = 0;
        while (from > 0 && all.size() - from < MAX_EARLIER) {
            chars += all.get(from - 1).text().length();
            if (chars > MAX_EARLIER_CHARS) {
                break;
            }
            from--;
        }
        return List.copyOf(all.subList(from, all.size()));
    }
}
