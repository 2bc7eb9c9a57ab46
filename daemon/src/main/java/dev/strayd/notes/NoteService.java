package dev.strayd.notes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.disk.Content;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.git.GitLayout;
import dev.strayd.outputs.FileChange;
import dev.strayd.outputs.OutputService;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import dev.strayd.store.DirectoryMoves;
import dev.strayd.text.NoteMetadata;
import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Making, tracking and changing notes. */
public record NoteService(NoteIndexer indexer, NoteQueries list, DirectoryMoves.MoveListener mirrors) {
    public Note create(Note.New request) {
        Path path = admit(request.path());
        String given = requireNonNullElse(request.content(), "");
        Labels labels = ParsedMetadata.of(given)
                .block()
                .map(block -> block.over(Labels.NONE))
                .orElse(Labels.NONE)
                .adding(request.tags(), request.workspaces(), request.alias(), request.sync());
        requireVacant(path, request.parents());
        return indexer.call(() -> {
            String id = NoteRow.newId(store().now());
            byte[] text = given.getBytes(UTF_8);
            var content = new Content(MetadataWriter.stamp(path, text, Note.Method.FRONTMATTER, id, labels));
            List<Write> made =
                    indexer.write(List.of(FileChange.write(path, Optional.empty(), content, Write.Cause.NOTE)));
            NoteRow note = seen(path);
            return list.describe(
                    store().put(note.with(new NoteRow.Tracking(Note.Method.FRONTMATTER, true, true, true, path))),
                    made);
        });
    }

    /** A file that is a note already keeps its id, labels and history, and only the method changes. */
    public Note track(Note.Track request) {
        Path path = admit(request.path());
        return indexer.call(() -> {
            FileSnapshot file = read(path);
            Optional<NoteRow> current = indexer.look(path);
            Optional<MetadataBlock> block = readable(path, file).block();
            Optional<NoteRow> other = block.flatMap(MetadataBlock::id)
                    .flatMap(store()::withId)
                    .filter(note -> !note.path().equals(path));
            if (!request.newId()
                    && other.filter(note -> note.isLive() && !identity().hasLeft(note, file.digest()))
                            .isPresent()) {
                throw ProblemException.conflict(
                        "duplicate_note",
                        path + " has the id of the note " + other.get().path(),
                        "With --new-id it becomes a note of its own.");
            }
            NoteRow note = current.or(() -> other.filter(unused -> !request.newId())
                            .map(old -> old.with(old.tracking().disowned())))
                    .or(() -> store().trashedAt(path)
                            .filter(old -> block.flatMap(MetadataBlock::id)
                                    .map(old.id()::equals)
                                    .orElse(true))
                            .map(old -> old.with(old.tracking().disowned())))
                    .orElseGet(() -> NoteRow.fresh(
                            block.flatMap(MetadataBlock::id)
                                    .filter(id -> other.isEmpty())
                                    .orElseGet(() -> NoteRow.newId(store().now())),
                            path,
                            Note.Method.FRONTMATTER,
                            new NoteRow.LastRead(file.digest(), null, store().now(), false)));
            Labels labels = block.map(found -> found.over(note.labels()))
                    .orElse(note.labels())
                    .adding(request.tags(), request.workspaces(), request.alias(), request.sync());
            return settle(
                    note.with(labels),
                    path,
                    file,
                    requireNonNullElse(request.method(), note.tracking().method()));
        });
    }

    public Note change(String name, Note.Patch patch) {
        return indexer.call(() -> {
            NoteRow note = current(name);
            List<String> byGlob =
                    note.labels().workspaces().isEmpty() ? identity().tomls().workspacesOf(note) : List.of();
            Labels.names("workspace", patch.removeWorkspaces()).stream()
                    .filter(byGlob::contains)
                    .findFirst()
                    .ifPresent(workspace -> {
                        throw ProblemException.conflict(
                                "by_glob",
                                note.path() + " is in " + workspace + " by a glob",
                                "Exclude it in strayfiles.toml, or put it in another workspace, which replaces the globs.");
                    });
            Labels.names("workspace", patch.removeWorkspaces()).stream()
                    .filter(workspace -> !note.labels().workspaces().contains(workspace))
                    .findFirst()
                    .ifPresent(workspace -> {
                        throw ProblemException.notFound(
                                "no_such_workspace",
                                note.path() + " is not in " + workspace,
                                "`strayctl note list` shows each note's workspaces.");
                    });
            NoteRow changed = note.with(note.labels().with(patch));
            return patch.path() == null ? relabel(note, changed.labels()) : move(changed, admit(patch.path()));
        });
    }

    /** As its file is now. For the notes worker only. */
    NoteRow current(String name) {
        NoteRow known = list.require(name);
        indexer.look(known.path());
        return list.require(known.id());
    }

    /** For the notes worker only. */
    Note relabel(NoteRow note, Labels labels) {
        boolean touchesFile = note.tracking().method().inFile()
                && !labels.pinned(note.labels().pinned()).equals(note.labels());
        List<Write> made = touchesFile
                ? indexer.write(stamped(
                                note.with(labels),
                                note.path(),
                                own(note),
                                note.tracking().method())
                        .stream()
                        .toList())
                : List.of();
        NoteRow changed = store().put(note.with(labels));
        return list.describe(note.lastRead().missing() ? changed : seen(note.path()), made);
    }

    /** Makes the file and the settings say that this is the note, by this method alone. For the notes worker only. */
    Note settle(NoteRow note, Path path, FileSnapshot file, Note.Method method) {
        List<FileChange> changes = Stream.concat(
                        stamped(note, path, file, method).stream(),
                        indexer
                                .shelves()
                                .trackedEntries()
                                .list(path, method, note.tracking().listedAs())
                                .stream())
                .toList();
        List<Write> made = indexer.write(changes);
        identity().versions().adopt(path, note.id());
        identity().versions().record(note.id(), file.content());
        store().refuse(path, false);
        store().put(note.at(path, note.lastRead())
                .with(new NoteRow.Tracking(
                        method, note.tracking().owned() && method.inFile(), true, method.inFile(), path)));
        return list.describe(seen(path), made);
    }

    /** The note's file, which must still be there and be that note's. */
    FileSnapshot own(NoteRow note) {
        if (note.lastRead().missing()) {
            throw ProblemException.notFound(
                    "file_missing",
                    "the note's file " + note.path() + " is missing",
                    "`strayctl note restore` writes it again from the history.");
        }
        return read(note.path());
    }

    NoteRow seen(Path path) {
        return indexer.look(path)
                .orElseThrow(() -> ProblemException.conflict(
                        "file_busy", path + " changed while it was being tracked", "Try again."));
    }

    /** Only what could be a note is ever read or written here. */
    Path admit(Path given) {
        Path path = NoteQueries.plain(given.toString());
        indexer.shelves().outputs().writer().stateFiles().requireOutside(path);
        GitLayout.requireOutsideGit(path);
        if (!indexer.isNoteLike(path)) {
            throw ProblemException.badInput(
                    "not_markdown",
                    path + " is neither Markdown nor an instruction file",
                    "Give it an ending from index.extensions, such as .md.");
        }
        return path;
    }

    static FileSnapshot read(Path path) {
        return read(path, NoteIndexer.MAX_BYTES);
    }

    static FileSnapshot read(Path path, int maxBytes) {
        try {
            FileSnapshot file =
                    FileSnapshot.of(path, maxBytes).orElseThrow(() -> new NoSuchFileException(path.toString()));
            SafeWriter.requireClosed(path, false);
            return file;
        } catch (IOException e) {
            throw IoErrors.problem(path, e);
        }
    }

    static ParsedMetadata readable(Path path, FileSnapshot file) {
        ParsedMetadata metadata = ParsedMetadata.of(Text.read(file.bytes())
                .orElseThrow(() ->
                        ProblemException.badInput("not_text", path + " is not a text file", "Name a Markdown file.")));
        if (metadata.broken()) {
            throw MetadataWriter.broken(path, metadata);
        }
        return metadata;
    }

    private Optional<FileChange> stamped(NoteRow note, Path path, FileSnapshot file, Note.Method method) {
        var content = new Content(
                method.inFile()
                        ? MetadataWriter.stamp(path, file.bytes(), method, note.id(), note.labels())
                        : NoteMetadata.strip(file.bytes()));
        if (!content.equals(file.content()) && indexer.shelves().outputs().isClaimed(path)) {
            throw ProblemException.conflict(
                    "is_output",
                    "strayd writes " + path + " from a source, so metadata in it would be drift",
                    "Track the source, or use --method project or user.");
        }
        return Optional.of(FileChange.write(path, Optional.of(file), content, Write.Cause.NOTE))
                .filter(unused -> !content.equals(file.content()));
    }

    /** The new file is written before the old one goes, and one undo takes back both. */
    private Note move(NoteRow note, Path to) {
        FileSnapshot file = own(note);
        requireVacant(to, false);
        Note.Method method = note.tracking().method();
        Content content = stamped(note, note.path(), file, method)
                .flatMap(FileChange::after)
                .orElse(file.content());
        var changes = new ArrayList<>(List.of(
                new FileChange(
                        to, Optional.empty(), Optional.of(content), file.stat().mode(), Write.Cause.NOTE),
                FileChange.delete(note.path(), file, Write.Cause.NOTE)));
        changes.addAll(indexer.shelves()
                .trackedEntries()
                .list(to, method, note.tracking().listedAs()));
        List<Write> made = indexer.write(changes);
        store().put(note.at(to, note.lastRead()).with(note.tracking().by(method, method.inFile(), to)));
        moved(note.path(), to);
        indexer.look(note.path());
        return list.describe(seen(to), made);
    }

    /** Has the mirrors of a source follow it. A target that is moved is only a target that is gone. */
    void moved(Path from, Path to) {
        var moves = new DirectoryMoves(Map.of(from, to));
        OutputService outputs = indexer.shelves().outputs();
        if (!outputs.isClaimed(from)) {
            indexer.shelves().writes().run(() -> {
                outputs.database().update(handle -> mirrors.follow(handle, moves));
                mirrors.followed(moves);
            });
        }
    }

    private static void requireVacant(Path path, boolean mayCreateParents) {
        if (Files.exists(path, NOFOLLOW_LINKS)) {
            throw Files.isSymbolicLink(path)
                    ? ProblemException.badInput("symlink", path + " is a symbolic link", "Choose another name.")
                    : ProblemException.conflict(
                            "file_exists",
                            path + " exists already",
                            "`strayctl note track` makes a note of a file that exists.");
        }
        if (!mayCreateParents && !Files.isDirectory(requireNonNull(path.getParent()))) {
            throw ProblemException.notFound(
                    "directory_missing",
                    "the directory " + path.getParent() + " does not exist",
                    "Create it first. For a new note, --parents does.");
        }
    }

    private NoteResolver identity() {
        return indexer.shelves().resolver();
    }

    private NoteStore store() {
        return identity().store();
    }
}
