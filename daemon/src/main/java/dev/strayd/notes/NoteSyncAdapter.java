package dev.strayd.notes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.Digest;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.notes.LocalNoteState.SharedNote;
import dev.strayd.notes.metadata.Labels;
import dev.strayd.notes.metadata.MetadataBlock;
import dev.strayd.notes.metadata.MetadataWriter;
import dev.strayd.notes.metadata.ParsedMetadata;
import dev.strayd.outputs.FileChange;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Revision;
import dev.strayd.spec.Write;
import dev.strayd.text.NoteMetadata;
import dev.strayd.text.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets sync read and change notes. A method that touches a note's file must run inside {@link #exclusively}. */
public final class NoteSyncAdapter {

    private static final int MAX_STEM_LENGTH = 60;

    private final Worker worker;
    private final NoteStore store;
    private final HistoryStore history;
    private final NoteIndexer indexer;
    private final NoteWriter writer;
    private final NotePathValidator validator;
    private final NoteTracker tracker;
    private final NoteEditor editor;
    private final NoteTrash trash;

    NoteSyncAdapter(
            Worker worker,
            NoteStore store,
            HistoryStore history,
            NoteIndexer indexer,
            NoteWriter writer,
            NotePathValidator validator,
            NoteTracker tracker,
            NoteEditor editor,
            NoteTrash trash) {
        this.worker = worker;
        this.store = store;
        this.history = history;
        this.indexer = indexer;
        this.writer = writer;
        this.validator = validator;
        this.tracker = tracker;
        this.editor = editor;
        this.trash = trash;
    }

    /** Runs a task on the notes worker, so that nothing else changes a note while the task runs. */
    public <T> T exclusively(Supplier<T> task) {
        return worker.call(task);
    }

    /** Registers a listener that is given the id of each note that changes. It is called on the notes worker. */
    public void onChange(Consumer<String> listener) {
        store.onChange(listener);
    }

    /** Registers a listener that is given a note's id just before the user's removal of it, on the notes worker. */
    public void onRemoval(Consumer<String> listener) {
        store.onRemoval(listener);
    }

    /** Returns the fingerprint of each live note by id, without reading any file. */
    public Map<String, String> fingerprints() {
        return store.live().collect(toMap(NoteRow::id, NoteSyncAdapter::fingerprintOf));
    }

    public Optional<Path> pathOf(String id) {
        return store.withId(id).map(NoteRow::path);
    }

    /** Reads a note's file, and returns the state of the note on this device. */
    public LocalNoteState stateOf(String id) {
        worker.requireCurrent();
        Optional<FileSnapshot> file = store.withId(id).filter(NoteRow::isLive).flatMap(this::readAndIndex);
        NoteRow note = store.withId(id).orElse(null);
        if (note == null) {
            return new LocalNoteState.UnknownNote();
        } else if (!note.isLive()) {
            return new LocalNoteState.TrashedNote(!note.isPrivate());
        }
        int version = history.newest(id).orElse(0);
        if (note.isPrivate()) {
            return new LocalNoteState.PrivateNote(version);
        } else if (file.isEmpty() || note.isMissing()) {
            return new LocalNoteState.MissingNote();
        } else if (!file.get().digest().equals(note.digest())) {
            throw ProblemException.conflict("file_busy", note.path() + " is being changed", "Try again.");
        } else if (NoteFiles.metadataOf(note.path(), file.get()).mayBePrivate()) {
            // The file can say sync: false while the stored note does not, if another note's metadata was pasted in.
            return new LocalNoteState.PrivateNote(version);
        }
        Labels labels = note.labels();
        String text = NoteFiles.bareText(note.path(), file.get());
        var body = new SyncedContent(text, labels.tags(), labels.workspaces(), labels.alias());
        return new SharedNote(id, note.path(), note.method(), body, version, fingerprintOf(note), file.get());
    }

    /** Returns the later versions that were made on this device, the oldest first. Private versions are left out. */
    public List<PastVersion> ownVersionsAfter(String id, int version, String device) {
        int after = Math.max(version, history.newestPrivate(id));
        var versions = new ArrayList<PastVersion>();
        for (Revision revision : history.list(id)) {
            if (revision.version() > after && revision.device() == null) {
                long time = revision.time().toEpochMilli();
                history.bytes(id, revision.version())
                        .filter(bytes -> Text.foreignLine(bytes).isEmpty())
                        .flatMap(Text::read)
                        .filter(text -> !ParsedMetadata.of(text).mayBePrivate())
                        .ifPresent(text -> versions.add(0, new PastVersion(time, device, NoteMetadata.strip(text))));
            }
        }
        return versions;
    }

    public boolean hasInHistory(String id, String text) {
        return history.contains(id, Digest.of(text.getBytes(UTF_8)));
    }

    public void addToHistory(String id, List<PastVersion> versions) {
        for (PastVersion version : versions) {
            var content = new FileContent(version.text().getBytes(UTF_8));
            history.add(id, content, Instant.ofEpochMilli(version.time()), version.device());
        }
    }

    /**
     * Gives a note this text and these labels, as its newest version. The file keeps its encoding and tracking method.
     *
     * @param device the device that made this version, or null if it is a merge or was made on this device
     */
    public void write(SharedNote local, SyncedContent body, @Nullable String device, Write.Cause cause) {
        worker.requireCurrent();
        NoteRow note = store.withId(local.id()).orElseThrow();
        Labels labels = body.labels(note.labels().pinned());
        FileSnapshot file = local.file();
        byte[] bytes = body.text().equals(local.body().text()) ? file.bytes() : NoteFiles.withText(file, body.text());
        if (local.method().inFile() && !body.equals(local.body())) {
            bytes = MetadataWriter.insert(local.path(), bytes, local.method(), local.id(), labels);
        }
        var content = new FileContent(bytes);
        if (!content.equals(file.content())) {
            if (writer.isOutput(local.path())) {
                throw ProblemException.conflict(
                        "is_output", "strayd writes this file from a source", "Sync the source instead.");
            }
            writer.write(List.of(FileChange.write(local.path(), Optional.of(file), content, cause)));
        }
        store.put(note.with(labels));
        history.add(local.id(), content, store.now(), device);
        indexer.readNow(local.path());
    }

    /** Writes a note that is new to this device to a file in the inbox folder. */
    public void createInInbox(
            String id, SyncedContent body, String fileName, Note.Method method, String device, Path inbox) {
        worker.requireCurrent();
        Path path = inboxPath(inbox, fileName, id);
        byte[] bare = NoteMetadata.strip(body.text()).getBytes(UTF_8);
        boolean comment = method == Note.Method.COMMENT || !MetadataWriter.canAddFrontMatterKey(body.text());
        Note.Method chosen = comment ? Note.Method.COMMENT : Note.Method.FRONTMATTER;
        var content = new FileContent(MetadataWriter.insert(path, bare, chosen, id, body.labels(false)));
        // The file exists already if the daemon was stopped right after writing it.
        if (Files.notExists(path, NOFOLLOW_LINKS)) {
            var change = new FileChange(
                    path, Optional.empty(), Optional.of(content), NoteFiles.OWNER_ONLY, Write.Cause.SYNC);
            writer.write(List.of(change));
            history.add(id, content, store.now(), device);
        }
        NoteRow note = indexer.requireNote(path);
        store.put(note.owned(note.method()));
    }

    public Note moveToNewFile(String id, Path path) {
        return editor.change(id, new Note.Patch(null, null, null, null, null, null, null, path));
    }

    /**
     * Makes an existing file be this note, without changing the file's text, and deletes the note's inbox file. If the
     * existing file was a note, that note goes to the trash and its labels are added to this one.
     */
    public void moveToExistingFile(SharedNote local, Path given, Note.@Nullable Method method) {
        NoteRow note = store.withId(local.id()).orElseThrow();
        Path path = validator.requireNotePath(given);
        FileSnapshot file = NoteFiles.read(path);
        ParsedMetadata metadata = NoteFiles.metadataOf(path, file);
        if (!note.tracking().owned() || path.equals(local.path())) {
            throw ProblemException.conflict(
                    "placed", "the note has its place already, at " + local.path(), "`strayctl note mv` moves it.");
        }
        NoteRow former = indexer.readNow(path).orElse(null);
        if (metadata.mayBePrivate() || (former != null && former.isPrivate())) {
            throw ProblemException.conflict(
                    "private_note",
                    path + " is a note that may not leave this device",
                    "`strayctl note set --sync` allows that.");
        }
        Note.Method fileMethod = metadata.block().map(MetadataBlock::method).orElse(Note.Method.FRONTMATTER);
        Labels labels = note.labels();
        if (former != null) {
            store.announceRemoval(former.id());
            store.put(former.trashed(store.now()));
            fileMethod = former.method();
            Labels added = former.labels();
            String alias = labels.alias() == null ? added.alias() : null;
            labels = labels.adding(added.tags(), added.workspaces(), alias, null);
        }
        FileChange deletion = FileChange.delete(local.path(), local.file(), Write.Cause.SYNC);
        tracker.trackAt(
                note.disowned().with(labels), path, file, requireNonNullElse(method, fileMethod), List.of(deletion));
        writer.moveMirrors(local.path(), path);
        indexer.readNow(local.path());
    }

    public void moveToTrash(String id) {
        trash.remove(id, false);
    }

    /** Restores a note from the trash. Returns false if that fails, as when another file has taken the note's path. */
    public boolean tryRestore(String id) {
        try {
            trash.restore(id);
            return true;
        } catch (ProblemException e) {
            return false;
        }
    }

    /** Chooses a note's inbox file. Its name ends in the id, so it is not one that an agent loads or a person chose. */
    private Path inboxPath(Path inbox, String fileName, String id) {
        String shortId = id.substring(id.length() - 8);
        String stem = fileName.replaceFirst("(-" + shortId + ")?\\.[^.]*$", "")
                .replaceAll("[^\\p{L}\\p{N}_]+", "-")
                .replaceAll("^-|-$", "")
                .codePoints()
                .limit(MAX_STEM_LENGTH)
                .mapToObj(Character::toString)
                .collect(joining());
        for (String suffix : List.of(shortId, id)) {
            Path path =
                    validator.requireNotePath(inbox.resolve((stem.isEmpty() ? "note" : stem) + "-" + suffix + ".md"));
            if (Files.notExists(path, NOFOLLOW_LINKS)
                    || NoteFiles.idIn(NoteFiles.read(path)).equals(Optional.of(id))) {
                return path;
            }
        }
        throw ProblemException.conflict("file_exists", "its name in the inbox is taken", "Move that file away.");
    }

    /** Reads a note's file, and has the stored note updated if the file differs from what was last read. */
    private Optional<FileSnapshot> readAndIndex(NoteRow note) {
        Optional<FileSnapshot> file = NoteFiles.readIfPresent(note.path(), NoteFiles.MAX_BYTES);
        if (note.isMissing() || file.isEmpty() || !file.get().digest().equals(note.digest())) {
            indexer.readNow(note.path());
        }
        return file;
    }

    private static String fingerprintOf(NoteRow note) {
        String state = note.digest().hex() + note.labels().withPin(false);
        return Digest.of(state.getBytes(UTF_8)).hex();
    }
}
