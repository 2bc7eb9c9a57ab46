package dev.strayd.notes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.notes.NoteRow.LastRead;
import dev.strayd.notes.NoteRow.Tracking;
import dev.strayd.notes.metadata.Labels;
import dev.strayd.notes.metadata.MetadataBlock;
import dev.strayd.notes.metadata.MetadataWriter;
import dev.strayd.notes.metadata.ParsedMetadata;
import dev.strayd.outputs.FileChange;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Creates notes, and makes notes of existing files. */
final class NoteTracker {
    private final Worker worker;
    private final NoteStore store;
    private final HistoryStore history;
    private final NoteQueries queries;
    private final NoteIndexer indexer;
    private final NoteWriter writer;
    private final NoteResolver resolver;
    private final NotePathValidator validator;

    NoteTracker(
            Worker worker,
            NoteStore store,
            HistoryStore history,
            NoteQueries queries,
            NoteIndexer indexer,
            NoteWriter writer,
            NoteResolver resolver,
            NotePathValidator validator) {
        this.worker = worker;
        this.store = store;
        this.history = history;
        this.queries = queries;
        this.indexer = indexer;
        this.writer = writer;
        this.resolver = resolver;
        this.validator = validator;
    }

    Note create(Note.New request) {
        Path path = validator.requireNotePath(request.path());
        String text = requireNonNullElse(request.content(), "");
        Labels inText =
                ParsedMetadata.of(text).block().map(MetadataBlock::labels).orElse(Labels.NONE);
        Labels labels = inText.adding(request.tags(), request.workspaces(), request.alias(), request.sync());
        NotePathValidator.requireVacant(path, request.parents());
        return worker.call(() -> {
            String id = NoteRow.newId(store.now());
            byte[] bytes = MetadataWriter.insert(path, text.getBytes(UTF_8), Note.Method.FRONTMATTER, id, labels);
            List<Write> writes = writer.write(NoteWriter.changesTo(path, Optional.empty(), new FileContent(bytes)));
            return queries.describe(store.put(indexer.requireNote(path).owned(Note.Method.FRONTMATTER)), writes);
        });
    }

    /** Makes a file a note. A file that is a note already keeps its id, labels and history, and changes its method. */
    Note track(Note.Track request) {
        Path path = validator.requireNotePath(request.path());
        return worker.call(() -> {
            FileSnapshot file = NoteFiles.read(path);
            Optional<NoteRow> current = indexer.readNow(path);
            ParsedMetadata metadata = NoteFiles.metadataOf(path, file);
            Optional<NoteRow> sameId = metadata.id()
                    .flatMap(store::withId)
                    .filter(note -> !note.path().equals(path));
            Optional<NoteRow> moved = request.newId() ? Optional.empty() : sameId;
            if (moved.isPresent() && moved.get().isLive() && !resolver.hasLeftItsPath(moved.get(), file.digest())) {
                throw ProblemException.conflict(
                        "duplicate_note",
                        path + " has the id of the note " + moved.get().path(),
                        "With --new-id it becomes a note of its own.");
            }
            Optional<NoteRow> trashed = store.trashedAt(path)
                    .filter(old -> metadata.id().map(old.id()::equals).orElse(true));
            Optional<NoteRow> onOtherBranch = store.at(path)
                    .filter(old -> !request.newId()
                            && metadata.id().map(old.id()::equals).orElse(true));
            NoteRow note = current.or(() ->
                            moved.or(() -> onOtherBranch).or(() -> trashed).map(NoteRow::disowned))
                    .orElseGet(() -> newNote(sameId.isEmpty() ? metadata.id() : Optional.empty(), path, file));
            Labels labels = metadata.block()
                    .map(block -> block.applyTo(note.labels()))
                    .orElse(note.labels())
                    .adding(request.tags(), request.workspaces(), request.alias(), request.sync());
            return trackAt(note.with(labels), path, file, requireNonNullElse(request.method(), note.method()));
        });
    }

    /** Makes the file at a path be this note: writes its metadata or TOML entry, and removes any other tracking. */
    Note trackAt(NoteRow note, Path path, FileSnapshot file, Note.Method method) {
        return trackAt(note, path, file, method, List.of());
    }

    /** Makes the file at a path be this note, and makes further changes in the same command. */
    Note trackAt(NoteRow note, Path path, FileSnapshot file, Note.Method method, List<FileChange> further) {
        FileContent content = writer.withMetadata(note, path, file.content(), method);
        var changes = new ArrayList<>(NoteWriter.changesTo(path, Optional.of(file), content));
        changes.addAll(further);
        return writeAndRecord(note, path, file.content(), method, changes);
    }

    /** Writes a note's deleted file again from one of its versions, and tracks it as before. */
    Note recreate(NoteRow note, FileContent version) {
        FileContent content = writer.withMetadata(note, note.path(), version, note.method());
        return writeAndRecord(
                note, note.path(), version, note.method(), List.of(indexer.changeToRecreate(note.path(), content)));
    }

    private Note writeAndRecord(
            NoteRow note, Path path, FileContent before, Note.Method method, List<FileChange> changes) {
        worker.requireCurrent();
        List<Write> writes = writer.writeAndTrack(changes, note, path, method);
        history.mergeIntoNote(path, note.id());
        history.add(note.id(), before);
        history.newest(note.id()).ifPresent(version -> history.adopt(note.id(), version));
        store.setUntracked(path, false);
        var tracking = new Tracking(method, note.tracking().owned() && method.inFile(), true, method.inFile(), path);
        store.put(note.liveAt(path, note.lastRead()).with(tracking));
        return queries.describe(indexer.requireNote(path), writes);
    }

    private NoteRow newNote(Optional<String> id, Path path, FileSnapshot file) {
        var lastRead = new LastRead(file.digest(), null, store.now(), false);
        return NoteRow.create(id.orElseGet(() -> NoteRow.newId(store.now())), path, Note.Method.FRONTMATTER, lastRead);
    }
}
