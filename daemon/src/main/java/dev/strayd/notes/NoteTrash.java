package dev.strayd.notes;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.notes.metadata.MetadataBlock;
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

/** Removes notes, and restores them from the trash. A file that strayd did not make is never deleted. */
final class NoteTrash {
    private final Worker worker;
    private final NoteStore store;
    private final HistoryStore history;
    private final StrayfileStore strayfiles;
    private final NoteQueries queries;
    private final NoteIndexer indexer;
    private final NoteWriter writer;
    private final NoteTracker tracker;
    private final NoteEditor editor;
    private final NoteEraser eraser;

    NoteTrash(
            Worker worker,
            NoteStore store,
            HistoryStore history,
            StrayfileStore strayfiles,
            NoteQueries queries,
            NoteIndexer indexer,
            NoteWriter writer,
            NoteTracker tracker,
            NoteEditor editor,
            NoteEraser eraser) {
        this.worker = worker;
        this.store = store;
        this.history = history;
        this.strayfiles = strayfiles;
        this.queries = queries;
        this.indexer = indexer;
        this.writer = writer;
        this.tracker = tracker;
        this.editor = editor;
        this.eraser = eraser;
    }

    /** Moves a note to the trash, or erases it if {@code hard} is set. A note in the trash can only be erased. */
    Note remove(String name, boolean hard) {
        return worker.call(() -> {
            Optional<NoteRow> trashed = queries.find(name).filter(found -> hard && !found.isLive());
            NoteRow note = trashed.orElseGet(() -> editor.reread(name));
            store.announceRemoval(note.id());
            List<Write> writes = List.of();
            if (note.isLive()) {
                writes = writer.writeAndUntrack(changesToRemove(note), note);
                note = store.put(note.trashed(store.now()));
                if (strayfiles.methodFor(note.path()).isPresent() && Files.exists(note.path())) {
                    store.setUntracked(note.path(), true);
                }
            }
            if (hard) {
                eraser.erase(note);
            } else {
                indexer.readNow(note.path());
            }
            return queries.describe(note, writes);
        });
    }

    /** Restores a note with its id, labels and history. A file that was deleted is written again, with its mode. */
    Note restore(String name) {
        return worker.call(() -> {
            NoteRow note = queries.find(name).orElse(null);
            if (note == null || note.isLive()) {
                throw ProblemException.notFound(
                        "not_in_trash",
                        "the trash has no note '" + name + "'",
                        "`strayctl note trash` lists it. Entries last 7 days.");
            }
            Path path = note.path();
            if (Files.notExists(path, NOFOLLOW_LINKS)) {
                byte[] last = history.newestBytes(note.id()).orElseThrow(() -> NoteQueries.noSuchNote(name));
                return tracker.recreate(note, new FileContent(last));
            } else if (indexer.readNow(path).isPresent()
                    || (note.tracking().owned()
                            && !NoteFiles.read(path).digest().equals(note.digest()))) {
                throw ProblemException.conflict(
                        "file_exists",
                        "another note or file is at " + path + " now",
                        "Move it away first. `strayctl note show " + note.id() + "` prints the one in the trash.");
            }
            return tracker.trackAt(note, path, NoteFiles.read(path), note.method());
        });
    }

    TrashedPath.Emptied empty(TrashedPath.Empty request) {
        Duration age = request.older() == null ? Duration.ofMillis(-1) : Durations.parse(request.older());
        return worker.call(() -> {
            List<NoteRow> old = store.trash()
                    .filter(note -> note.deleted().orElseThrow().plus(age).isBefore(store.now()))
                    .toList();
            if (!request.dryRun()) {
                old.forEach(note -> store.destroy(note, Optional.empty()));
            }
            return new TrashedPath.Emptied(old.size());
        });
    }

    /** Deletes a file that strayd made, or takes the metadata out. A file without the id may be someone else's. */
    private static List<FileChange> changesToRemove(NoteRow note) {
        if (note.isMissing()) {
            return List.of();
        }
        FileSnapshot file = NoteFiles.read(note.path(), FileSnapshot.MAX_BYTES);
        Optional<MetadataBlock> block =
                note.method().inFile() ? NoteFiles.metadataOf(note.path(), file).block() : Optional.empty();
        if (block.isEmpty()) {
            return List.of();
        } else if (note.tracking().owned() && block.get().id().equals(Optional.of(note.id()))) {
            return List.of(FileChange.delete(note.path(), file, Write.Cause.NOTE));
        }
        var bare = new FileContent(NoteMetadata.strip(file.bytes()));
        return List.of(FileChange.write(note.path(), Optional.of(file), bare, Write.Cause.NOTE));
    }
}
