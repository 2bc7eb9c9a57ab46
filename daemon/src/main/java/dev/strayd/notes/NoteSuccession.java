package dev.strayd.notes;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.notes.NoteResolver.ObservedFile;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the note that a file without an id continues. It runs on the notes worker. */
final class NoteSuccession {
    private static final Pattern BACKUP_NAME = Pattern.compile("(?i)[._-](bak|backup|orig)\\.");

    private final NoteStore store;
    private final HistoryStore history;

    NoteSuccession(NoteStore store, HistoryStore history) {
        this.store = store;
        this.history = history;
    }

    /** Finds the note that a file without an id continues: one that moved here, is here, or was removed from here. */
    Optional<NoteRow> predecessorOf(ObservedFile file, Optional<NoteRow> atPath) {
        if (atPath.isPresent() && !isUntouched(atPath.get())) {
            return atPath;
        }
        Instant cutoff = store.now().minus(RecentFiles.MAX_AGE);
        Stream<NoteRow> justTrashed =
                store.trash().filter(note -> note.deleted().orElseThrow().isAfter(cutoff));
        Optional<NoteRow> moved = findMoved(file, Stream.concat(store.live(), justTrashed));
        // A move by copying and deleting first makes a new note at this path, which gives way to the one that moved.
        if (moved.isPresent() && atPath.isPresent()) {
            store.announceRemoval(atPath.get().id());
            store.destroy(atPath.get(), Optional.empty());
        }
        return moved.or(() -> atPath).or(() -> store.trashedAt(file.path()).map(NoteRow::disowned));
    }

    /** Returns whether a note was only found by a scan, and has gained neither labels nor a second version since. */
    private boolean isUntouched(NoteRow note) {
        return note.isAsFound() && history.list(note.id()).size() <= 1;
    }

    /** Finds the note that has moved to a new file: its own file held exactly the same bytes, and is gone. */
    static Optional<NoteRow> findMoved(ObservedFile file, Stream<NoteRow> candidates) {
        String name = file.path().getFileName().toString();
        if (!file.isNew() || file.text().isBlank() || BACKUP_NAME.matcher(name).find()) {
            return Optional.empty();
        }
        List<NoteRow> vanished = candidates
                .filter(note -> note.digest().equals(file.digest()) && Files.notExists(note.path(), NOFOLLOW_LINKS))
                .filter(note -> !WorkTreeCopies.inSiblingTrees(note.path(), file.path()))
                .toList();
        return NoteFiles.originOfMove(file.path(), vanished, NoteRow::path);
    }
}
