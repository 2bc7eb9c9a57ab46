package dev.strayd.notes;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileModes;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.drift.OutputHistory;
import dev.strayd.notes.metadata.MetadataWriter;
import dev.strayd.outputs.FileChange;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import dev.strayd.store.Database;
import dev.strayd.store.DirectoryMoves;
import dev.strayd.text.NoteMetadata;
import dev.strayd.watch.OpenWriters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes the files of notes, and the {@code strayfiles.toml} entries that track them. */
final class NoteWriter {
    private static final Logger LOG = LoggerFactory.getLogger(NoteWriter.class);
    /** How long to wait for a Git process that was started during a write to close the file that it inherited. */
    private static final Duration INHERITED_FILE_TIMEOUT = Duration.ofSeconds(1);

    private final List<Consumer<List<Path>>> strayfileListeners = new CopyOnWriteArrayList<>();
    private final SafeWriter writer;
    private final Worker writes;
    private final OutputHistory outputs;
    private final TrackedFileEntries entries;
    private final Database database;
    private final DirectoryMoves.MoveListener mirrors;

    NoteWriter(
            SafeWriter writer,
            Worker writes,
            OutputHistory outputs,
            TrackedFileEntries entries,
            Database database,
            DirectoryMoves.MoveListener mirrors) {
        this.writer = writer;
        this.writes = writes;
        this.outputs = outputs;
        this.entries = entries;
        this.database = database;
        this.mirrors = mirrors;
    }

    /** Registers a listener that is called after each write, with the {@code strayfiles.toml} files that changed. */
    void onStrayfileWrite(Consumer<List<Path>> listener) {
        strayfileListeners.add(listener);
    }

    /** Makes the changes as one entry of the write log. The caller must then have the changed notes read again. */
    List<Write> write(List<FileChange> changes) {
        List<Write> made = writes.call(() -> {
            List<Write> applied = writer.applyTogether(changes);
            changes.stream()
                    .filter(change ->
                            change.before().isEmpty() && !change.modeIfNew().equals(FileModes.ORDINARY))
                    .forEach(NoteWriter::undoUmask);
            return applied;
        });
        made.forEach(write -> OpenWriters.awaitNoWriter(write.path(), INHERITED_FILE_TIMEOUT));
        List<Path> strayfiles = changes.stream()
                .map(FileChange::path)
                .filter(path -> path.endsWith(Strayfile.NAME))
                .toList();
        strayfileListeners.forEach(listener -> listener.accept(strayfiles));
        return made;
    }

    /** Makes the changes, together with the TOML edits that track the note at {@code path} by this method alone. */
    List<Write> writeAndTrack(List<FileChange> changes, NoteRow note, Path path, Note.Method method) {
        var all = new ArrayList<>(changes);
        all.addAll(entries.changesToTrack(path, method, note.listedAs()));
        return write(all);
    }

    /** Makes the changes, together with the TOML edits that remove the note's entries. */
    List<Write> writeAndUntrack(List<FileChange> changes, NoteRow note) {
        return writeAndTrack(changes, note, note.listedAs(), Note.Method.FRONTMATTER);
    }

    /**
     * Rewrites the TOML entry of a note whose file has moved, and returns whether it did. Only an entry that a command
     * made on this device is rewritten, since an entry that came with a clone belongs to the project. A move that Git knows of
     * is left alone too: it may be a checkout, after which the work tree must stay clean.
     */
    boolean updateEntryAfterMove(NoteRow note, Predicate<Path> isInGit) {
        if (!note.tracking().byCommand()
                || note.listedAs().equals(note.path())
                || !entries.exists(note.listedAs())
                || isInGit.test(note.path())) {
            return false;
        }
        try {
            writeAndTrack(List.of(), note, note.path(), note.method());
            return true;
        } catch (ProblemException e) {
            String cause = e.problem().detail();
            LOG.warn("{} has moved to {}, and its reference stays as it was: {}", note.listedAs(), note.path(), cause);
            return false;
        }
    }

    /** Returns what a note's file must hold under a tracking method. Fails if that would change an output. */
    FileContent withMetadata(NoteRow note, Path path, FileContent file, Note.Method method) {
        var content = new FileContent(
                method.inFile()
                        ? MetadataWriter.insert(path, file.bytes(), method, note.id(), note.labels())
                        : NoteMetadata.strip(file.bytes()));
        if (!content.equals(file) && isOutput(path)) {
            throw ProblemException.conflict(
                    "is_output",
                    "strayd writes " + path + " from a source, so metadata in it would be drift",
                    "Track the source, or use --method project or user.");
        }
        return content;
    }

    boolean isOutput(Path path) {
        return outputs.isClaimed(path);
    }

    /** Makes the mirrors of a source follow it to its new path. A mirror's target that moves is not followed. */
    void moveMirrors(Path from, Path to) {
        var moves = new DirectoryMoves(Map.of(from, to));
        if (!isOutput(from)) {
            writes.run(() -> {
                database.update(handle -> mirrors.applyMoves(handle, moves));
                mirrors.afterMoves(moves);
            });
        }
    }

    /** Gives a moved or restored file the bits of its mode that the umask took away. */
    private static void undoUmask(FileChange creation) {
        try {
            Files.getFileAttributeView(creation.path(), PosixFileAttributeView.class, NOFOLLOW_LINKS)
                    .setPermissions(creation.modeIfNew());
        } catch (IOException e) {
            LOG.debug("Could not keep a mode: {}", IoErrors.describe(creation.path(), e));
        }
    }

    /** Returns the change that gives a file this content, or no change if the file has that content already. */
    static List<FileChange> changesTo(Path path, Optional<FileSnapshot> before, FileContent content) {
        boolean unchanged = before.isPresent() && before.get().content().equals(content);
        return unchanged ? List.of() : List.of(FileChange.write(path, before, content, Write.Cause.NOTE));
    }
}
