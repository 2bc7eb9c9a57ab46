package dev.strayd.notes;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.disk.Content;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.outputs.FileChange;
import dev.strayd.paths.Durations;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TrashedPath;
import dev.strayd.spec.Write;
import dev.strayd.text.NoteMetadata;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Removing notes, and bringing them back. A file that strayd did not make is never deleted. */
public record NoteTrash(NoteService notes) {
    /** A note that is in the trash already can only be removed for good. */
    public Note remove(String name, boolean hard) {
        NoteIndexer indexer = notes.indexer();
        NoteStore store = notes.list().store();
        return indexer.call(() -> {
            NoteRow note = notes.list()
                    .find(name)
                    .filter(found -> hard && !found.isLive())
                    .orElseGet(() -> notes.current(name));
            store.announceRemoval(note.id());
            List<Write> made = note.isLive()
                    ? indexer.write(Stream.concat(
                                    ofFile(note).stream(),
                                    indexer
                                            .shelves()
                                            .trackedEntries()
                                            .unlist(note.tracking().listedAs())
                                            .stream())
                            .toList())
                    : List.of();
            NoteRow removed = note.isLive() ? store.put(note.trashed(store.now())) : note;
            if (note.isLive() && notes.list().tomls().methodFor(note.path()).isPresent() && Files.exists(note.path())) {
                store.refuse(note.path(), true);
            }
            if (hard) {
                store.destroy(removed, Optional.empty());
            }
            indexer.look(note.path());
            return notes.list().describe(removed, made);
        });
    }

    /** With its id, labels and history. A file that went with the note is written again. */
    public Note restore(String name) {
        NoteIndexer indexer = notes.indexer();
        return indexer.call(() -> {
            NoteRow note = notes.list()
                    .find(name)
                    .filter(found -> !found.isLive())
                    .orElseThrow(() -> ProblemException.notFound(
                            "not_in_trash",
                            "the trash has no note '" + name + "'",
                            "`strayctl note trash` lists it. Entries last 7 days."));
            Path path = note.path();
            boolean absent = Files.notExists(path, NOFOLLOW_LINKS);
            if (!absent
                    && (indexer.look(path).isPresent()
                            || (note.tracking().owned() && !isSame(note, NoteService.read(path))))) {
                throw ProblemException.conflict(
                        "file_exists",
                        "another note or file is at " + path + " now",
                        "Move it away first. `strayctl note show " + note.id() + "` prints the one in the trash.");
            }
            if (absent) {
                byte[] last = indexer.shelves()
                        .resolver()
                        .versions()
                        .newestBytes(note.id())
                        .orElseThrow(() -> NoteQueries.unknown(name));
                indexer.write(List.of(FileChange.write(path, Optional.empty(), new Content(last), Write.Cause.NOTE)));
            }
            return notes.settle(
                    note, path, NoteService.read(path), note.tracking().method());
        });
    }

    public TrashedPath.Emptied empty(TrashedPath.Empty request) {
        Duration age =
                Optional.ofNullable(request.older()).map(Durations::parse).orElse(Duration.ofMillis(-1));
        NoteStore store = notes.list().store();
        return notes.indexer().call(() -> {
            List<NoteRow> going = store.trash()
                    .filter(note -> note.deleted().orElseThrow().plus(age).isBefore(store.now()))
                    .toList();
            going.stream().filter(unused -> !request.dryRun()).forEach(note -> store.destroy(note, Optional.empty()));
            return new TrashedPath.Emptied(going.size());
        });
    }

    /** What carries no sign of being the note any more may be somebody else's by now, and stays. */
    private static Optional<FileChange> ofFile(NoteRow note) {
        if (note.lastRead().missing()) {
            return Optional.empty();
        }
        FileSnapshot file = NoteService.read(note.path(), FileSnapshot.MAX_BYTES);
        Optional<MetadataBlock> block = note.tracking().method().inFile()
                ? NoteService.readable(note.path(), file).block()
                : Optional.empty();
        if (note.tracking().owned() && block.flatMap(MetadataBlock::id).equals(Optional.of(note.id()))) {
            return Optional.of(FileChange.delete(note.path(), file, Write.Cause.NOTE));
        }
        return block.map(found -> FileChange.write(
                note.path(), Optional.of(file), new Content(NoteMetadata.strip(file.bytes())), Write.Cause.NOTE));
    }

    private static boolean isSame(NoteRow note, FileSnapshot file) {
        return file.digest().equals(note.lastRead().digest());
    }
}
