package dev.strayd.notes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.disk.Content;
import dev.strayd.disk.Faults;
import dev.strayd.disk.GitLayout;
import dev.strayd.disk.Snapshot;
import dev.strayd.outputs.Change;
import dev.strayd.outputs.Outputs;
import dev.strayd.outputs.Writer;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import dev.strayd.store.Moves;
import dev.strayd.text.Metadata;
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
public record Notes(Library library, NoteList list, Moves.Follower mirrors) {
    public Note create(Note.New request) {
        Path path = admit(request.path());
        String given = requireNonNullElse(request.content(), "");
        Labels labels = Reading.of(given)
                .block()
                .map(block -> block.over(Labels.NONE))
                .orElse(Labels.NONE)
                .adding(request.tags(), request.workspaces(), request.alias(), request.sync());
        requireVacant(path, request.parents());
        return library.call(() -> {
            String id = Tracked.newId(store().now());
            byte[] text = given.getBytes(UTF_8);
            var content = new Content(Stamping.stamp(path, text, Note.Method.FRONTMATTER, id, labels));
            List<Write> made = library.write(List.of(Change.write(path, Optional.empty(), content, Write.Cause.NOTE)));
            Tracked note = seen(path);
            return list.describe(
                    store().put(note.with(new Tracked.Claim(Note.Method.FRONTMATTER, true, true, true, path))), made);
        });
    }

    /** A file that is a note already keeps its id, labels and history, and only the method changes. */
    public Note track(Note.Track request) {
        Path path = admit(request.path());
        return library.call(() -> {
            Snapshot file = read(path);
            Optional<Tracked> current = library.look(path);
            Optional<Block> block = readable(path, file).block();
            Optional<Tracked> other = block.flatMap(Block::id)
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
            Tracked note = current.or(() -> other.filter(unused -> !request.newId())
                            .map(old -> old.with(old.claim().disowned())))
                    .or(() -> store().trashedAt(path)
                            .filter(old -> block.flatMap(Block::id)
                                    .map(old.id()::equals)
                                    .orElse(true))
                            .map(old -> old.with(old.claim().disowned())))
                    .orElseGet(() -> Tracked.fresh(
                            block.flatMap(Block::id)
                                    .filter(id -> other.isEmpty())
                                    .orElseGet(() -> Tracked.newId(store().now())),
                            path,
                            Note.Method.FRONTMATTER,
                            new Tracked.Seen(file.digest(), null, store().now(), false)));
            Labels labels = block.map(found -> found.over(note.labels()))
                    .orElse(note.labels())
                    .adding(request.tags(), request.workspaces(), request.alias(), request.sync());
            return settle(
                    note.with(labels),
                    path,
                    file,
                    requireNonNullElse(request.method(), note.claim().method()));
        });
    }

    public Note change(String name, Note.Patch patch) {
        return library.call(() -> {
            Tracked note = current(name);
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
            Tracked changed = note.with(note.labels().with(patch));
            return patch.path() == null ? relabel(note, changed.labels()) : move(changed, admit(patch.path()));
        });
    }

    /** As its file is now. For the notes worker only. */
    Tracked current(String name) {
        Tracked known = list.require(name);
        library.look(known.path());
        return list.require(known.id());
    }

    /** For the notes worker only. */
    Note relabel(Tracked note, Labels labels) {
        boolean touchesFile = note.claim().method().inFile()
                && !labels.pinned(note.labels().pinned()).equals(note.labels());
        List<Write> made = touchesFile
                ? library.write(stamped(
                                note.with(labels),
                                note.path(),
                                own(note),
                                note.claim().method())
                        .stream()
                        .toList())
                : List.of();
        Tracked changed = store().put(note.with(labels));
        return list.describe(note.seen().missing() ? changed : seen(note.path()), made);
    }

    /** Makes the file and the settings say that this is the note, by this method alone. For the notes worker only. */
    Note settle(Tracked note, Path path, Snapshot file, Note.Method method) {
        List<Change> changes = Stream.concat(
                        stamped(note, path, file, method).stream(),
                        library
                                .shelves()
                                .references()
                                .list(path, method, note.claim().listedAs())
                                .stream())
                .toList();
        List<Write> made = library.write(changes);
        identity().versions().adopt(path, note.id());
        identity().versions().record(note.id(), file.content());
        store().refuse(path, false);
        store().put(note.at(path, note.seen())
                .with(new Tracked.Claim(method, note.claim().owned() && method.inFile(), true, method.inFile(), path)));
        return list.describe(seen(path), made);
    }

    /** The note's file, which must still be there and be that note's. */
    Snapshot own(Tracked note) {
        if (note.seen().missing()) {
            throw ProblemException.notFound(
                    "file_missing",
                    "the note's file " + note.path() + " is missing",
                    "`strayctl note restore` writes it again from the history.");
        }
        return read(note.path());
    }

    Tracked seen(Path path) {
        return library.look(path)
                .orElseThrow(() -> ProblemException.conflict(
                        "file_busy", path + " changed while it was being tracked", "Try again."));
    }

    /** Only what could be a note is ever read or written here. */
    Path admit(Path given) {
        Path path = NoteList.plain(given.toString());
        library.shelves().outputs().writer().ownFiles().requireOutside(path);
        GitLayout.requireOutsideGit(path);
        if (!library.isNoteLike(path)) {
            throw ProblemException.badInput(
                    "not_markdown",
                    path + " is neither Markdown nor an instruction file",
                    "Give it an ending from index.extensions, such as .md.");
        }
        return path;
    }

    static Snapshot read(Path path) {
        return read(path, Library.MAX_BYTES);
    }

    static Snapshot read(Path path, int maxBytes) {
        try {
            Snapshot file = Snapshot.of(path, maxBytes).orElseThrow(() -> new NoSuchFileException(path.toString()));
            Writer.requireClosed(path, false);
            return file;
        } catch (IOException e) {
            throw Faults.problem(path, e);
        }
    }

    static Reading readable(Path path, Snapshot file) {
        Reading reading = Reading.of(Text.read(file.bytes())
                .orElseThrow(() ->
                        ProblemException.badInput("not_text", path + " is not a text file", "Name a Markdown file.")));
        if (reading.broken()) {
            throw Stamping.broken(path, reading);
        }
        return reading;
    }

    private Optional<Change> stamped(Tracked note, Path path, Snapshot file, Note.Method method) {
        var content = new Content(
                method.inFile()
                        ? Stamping.stamp(path, file.bytes(), method, note.id(), note.labels())
                        : Metadata.strip(file.bytes()));
        if (!content.equals(file.content()) && library.shelves().outputs().isClaimed(path)) {
            throw ProblemException.conflict(
                    "is_output",
                    "strayd writes " + path + " from a source, so metadata in it would be drift",
                    "Track the source, or use --method project or user.");
        }
        return Optional.of(Change.write(path, Optional.of(file), content, Write.Cause.NOTE))
                .filter(unused -> !content.equals(file.content()));
    }

    /** The new file is written before the old one goes, and one undo takes back both. */
    private Note move(Tracked note, Path to) {
        Snapshot file = own(note);
        requireVacant(to, false);
        Note.Method method = note.claim().method();
        Content content =
                stamped(note, note.path(), file, method).flatMap(Change::after).orElse(file.content());
        var changes = new ArrayList<>(List.of(
                new Change(
                        to, Optional.empty(), Optional.of(content), file.stamp().mode(), Write.Cause.NOTE),
                Change.delete(note.path(), file, Write.Cause.NOTE)));
        changes.addAll(
                library.shelves().references().list(to, method, note.claim().listedAs()));
        List<Write> made = library.write(changes);
        store().put(note.at(to, note.seen()).with(note.claim().by(method, method.inFile(), to)));
        moved(note.path(), to);
        library.look(note.path());
        return list.describe(seen(to), made);
    }

    /** Has the mirrors of a source follow it. A target that is moved is only a target that is gone. */
    void moved(Path from, Path to) {
        var moves = new Moves(Map.of(from, to));
        Outputs outputs = library.shelves().outputs();
        if (!outputs.isClaimed(from)) {
            library.shelves().writes().run(() -> {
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

    private Identity identity() {
        return library.shelves().identity();
    }

    private NoteStore store() {
        return identity().store();
    }
}
