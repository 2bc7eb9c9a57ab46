package dev.strayd.notes;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.notes.metadata.Labels;
import dev.strayd.outputs.FileChange;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Changes the labels of notes, and moves their files. */
final class NoteEditor {
    private final Worker worker;
    private final NoteStore store;
    private final NoteQueries queries;
    private final NoteIndexer indexer;
    private final NoteWriter writer;
    private final NotePathValidator validator;

    NoteEditor(
            Worker worker,
            NoteStore store,
            NoteQueries queries,
            NoteIndexer indexer,
            NoteWriter writer,
            NotePathValidator validator) {
        this.worker = worker;
        this.store = store;
        this.queries = queries;
        this.indexer = indexer;
        this.writer = writer;
        this.validator = validator;
    }

    Note change(String name, Note.Patch patch) {
        return worker.call(() -> {
            NoteRow note = reread(name);
            requireRemovable(note, Labels.parseNames("workspace", patch.removeWorkspaces()));
            Labels labels = note.labels().patched(patch);
            return patch.path() == null
                    ? recordLabels(note.with(labels), writer.write(changesToRelabel(note, labels)))
                    : move(note.with(labels), validator.requireNotePath(patch.path()));
        });
    }

    /** Returns a live note after reading its file again, so that a save which was just made is taken into account. */
    NoteRow reread(String name) {
        NoteRow known = queries.requireLive(name);
        indexer.readNow(known.path());
        return queries.requireLive(known.id());
    }

    /** Returns the write that puts new labels into a note's file, or no write if its metadata is kept elsewhere. */
    List<FileChange> changesToRelabel(NoteRow note, Labels labels) {
        if (!note.method().inFile() || labels.withPin(note.labels().pinned()).equals(note.labels())) {
            return List.of();
        }
        FileSnapshot file = requireFile(note);
        FileContent content = writer.withMetadata(note.with(labels), note.path(), file.content(), note.method());
        return NoteWriter.changesTo(note.path(), Optional.of(file), content);
    }

    /** Stores a note whose new labels have been written, and describes it with those writes. */
    Note recordLabels(NoteRow note, List<Write> writes) {
        worker.requireCurrent();
        store.put(note);
        return queries.describe(note.isMissing() ? note : indexer.requireNote(note.path()), writes);
    }

    /** Moves a note's file. The new file is written before the old one is deleted, and one undo takes back both. */
    private Note move(NoteRow note, Path to) {
        FileSnapshot file = requireFile(note);
        NotePathValidator.requireVacant(to, false);
        Note.Method method = note.method();
        FileContent content = writer.withMetadata(note, note.path(), file.content(), method);
        List<FileChange> changes = List.of(
                new FileChange(
                        to, Optional.empty(), Optional.of(content), file.stat().mode(), Write.Cause.NOTE),
                FileChange.delete(note.path(), file, Write.Cause.NOTE));
        List<Write> writes = writer.writeAndTrack(changes, note, to, method);
        store.put(note.liveAt(to, note.lastRead()).trackedBy(method, method.inFile(), to));
        writer.moveMirrors(note.path(), to);
        indexer.readNow(note.path());
        return queries.describe(indexer.requireNote(to), writes);
    }

    /** Fails unless the note names each of these workspaces itself, since a glob cannot be undone by a label. */
    private void requireRemovable(NoteRow note, List<String> workspaces) {
        List<String> named = note.labels().workspaces();
        List<String> byGlob = named.isEmpty() ? queries.describe(note).workspaces() : List.of();
        for (String workspace : workspaces) {
            if (byGlob.contains(workspace)) {
                throw ProblemException.conflict(
                        "by_glob",
                        note.path() + " is in " + workspace + " by a glob",
                        "Exclude it in strayfiles.toml, or put it in another workspace, which replaces the globs.");
            }
        }
        for (String workspace : workspaces) {
            if (!named.contains(workspace)) {
                throw ProblemException.notFound(
                        "no_such_workspace",
                        note.path() + " is not in " + workspace,
                        "`strayctl note list` shows each note's workspaces.");
            }
        }
    }

    private static FileSnapshot requireFile(NoteRow note) {
        if (note.isMissing()) {
            throw ProblemException.notFound(
                    "file_missing",
                    "the note's file " + note.path() + " is missing",
                    "`strayctl note restore` writes it again from the history.");
        }
        return NoteFiles.read(note.path());
    }
}
