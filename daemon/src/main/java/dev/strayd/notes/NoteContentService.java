package dev.strayd.notes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.StateFiles;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.notes.metadata.Labels;
import dev.strayd.notes.metadata.MetadataBlock;
import dev.strayd.notes.metadata.MetadataWriter;
import dev.strayd.notes.metadata.ParsedMetadata;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Revision;
import dev.strayd.spec.Write;
import dev.strayd.text.Diffs;
import dev.strayd.text.Encoding;
import dev.strayd.text.NoteMetadata;
import dev.strayd.text.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads, edits, compares and restores the text of notes and indexed files. It reaches no other file on the disk. */
final class NoteContentService {
    /** The note or file that a request names. {@code subject} is its key in the {@link HistoryStore}. */
    private record NamedFile(Path path, Optional<NoteRow> note, String subject) {}

    private final Worker worker;
    private final NoteStore store;
    private final HistoryStore history;
    private final NoteQueries queries;
    private final NoteIndexer indexer;
    private final NoteWriter writer;
    private final IndexedFileStore files;
    private final StateFiles stateFiles;

    NoteContentService(
            Worker worker,
            NoteStore store,
            HistoryStore history,
            NoteQueries queries,
            NoteIndexer indexer,
            NoteWriter writer,
            IndexedFileStore files,
            StateFiles stateFiles) {
        this.worker = worker;
        this.store = store;
        this.history = history;
        this.queries = queries;
        this.indexer = indexer;
        this.writer = writer;
        this.files = files;
        this.stateFiles = stateFiles;
    }

    /** Returns the versions of a note or instruction file, the newest first. */
    List<Revision> history(String name) {
        return history.list(findWithHistory(name).subject());
    }

    /** Returns one version, or by default the file on disk. A missing or trashed note gives its last version. */
    Revision.Content read(String name, Optional<Integer> version) {
        NamedFile named = version.isPresent() ? findWithHistory(name) : find(name);
        Optional<Integer> newest = history.newest(named.subject());
        boolean trashed = named.note().filter(note -> !note.isLive()).isPresent();
        if (version.isPresent() || trashed || (newest.isPresent() && !Files.exists(named.path(), NOFOLLOW_LINKS))) {
            int number = version.or(() -> newest).orElse(0);
            return new Revision.Content(named.path(), number, shownText(named.path(), bytes(named, number)), null);
        }
        FileSnapshot file = NoteFiles.read(named.path());
        // The version number must belong to exactly these bytes, or a stale edit could pass for a current one.
        boolean recorded = newest.isEmpty() || Arrays.equals(bytes(named, newest.get()), file.bytes());
        Optional<Integer> number = recorded ? newest : worker.call(() -> addVersion(named, file.content()));
        return new Revision.Content(named.path(), number.orElse(null), shownText(named.path(), file.bytes()), null);
    }

    Revision.Preview preview(String name) {
        Revision.Content text = read(name, Optional.empty());
        String markdown = text.content().substring(NoteMetadata.contentStart(text.content()));
        return new Revision.Preview(text.path(), PreviewRenderer.render(markdown));
    }

    /** Compares two versions. {@code to} defaults to the newest, and {@code from} to the version before {@code to}. */
    Revision.Comparison compare(String name, Optional<Integer> from, Optional<Integer> to) {
        NamedFile named = findWithHistory(name);
        Path path = named.path();
        int last = to.or(() -> history.newest(named.subject())).orElseThrow();
        int first = from.orElse(last - 1);
        byte[] before = first == 0 ? new byte[0] : bytes(named, first);
        String beforeLabel = path + " (version " + first + ")";
        String afterLabel = path + " (version " + last + ")";
        String diff = Diffs.between(path, beforeLabel, before, afterLabel, bytes(named, last))
                .diff();
        return new Revision.Comparison(path, first, last, countLines(diff, "+"), countLines(diff, "-"), diff);
    }

    /** Replaces a file's text. The file keeps its encoding, line endings and metadata, whatever the new text has. */
    Revision.Content edit(Revision.Edit request) {
        return worker.call(() -> {
            NamedFile named = findAndReread(request.of());
            FileSnapshot file = NoteFiles.read(named.path());
            int newest = history.newest(named.subject()).orElseThrow();
            if (request.version() != newest || !Arrays.equals(bytes(named, newest), file.bytes())) {
                throw ProblemException.conflict(
                        "stale_version",
                        named.path() + " is at version " + newest + ", and this edit started from " + request.version(),
                        "Read it again, and make the edit on that.");
            }
            return replace(named, Optional.of(file), encodeLike(named.path(), file, request.content()));
        });
    }

    /** Restores an earlier text as a new version, so that it can be undone too. A deleted file is written again. */
    Revision.Content restore(Revision.Restore request) {
        return worker.call(() -> {
            byte[] earlier = bytes(findWithHistory(request.of()), request.version());
            NamedFile named = findAndReread(request.of());
            Optional<FileSnapshot> file = NoteFiles.readIfPresent(named.path(), FileSnapshot.MAX_BYTES);
            // Only the text is restored. The labels, and above all sync: false, keep their present values.
            boolean keepsMetadata =
                    named.note().isEmpty() || hasMetadataOf(named.note().get(), earlier);
            return replace(named, file, keepsMetadata ? earlier : NoteMetadata.strip(earlier));
        });
    }

    private Revision.Content replace(NamedFile named, Optional<FileSnapshot> before, byte[] bytes) {
        Path path = named.path();
        NotePathValidator.requireParent(path, "Create it, or print the version with `strayctl note show`.");
        Optional<NoteRow> note = named.note();
        var content = new FileContent(note.isPresent() ? keepingIdentity(note.get(), before, bytes) : bytes);
        List<Write> writes = writer.write(
                before.isPresent()
                        ? NoteWriter.changesTo(path, before, content)
                        : List.of(indexer.changeToRecreate(path, content)));
        history.add(named.subject(), content);
        indexer.readNow(path);
        Integer version = history.newest(named.subject()).orElse(null);
        Write write = writes.isEmpty() ? null : writes.get(0);
        return new Revision.Content(path, version, textOf(path, content.bytes()), write);
    }

    private Optional<Integer> addVersion(NamedFile named, FileContent content) {
        history.add(named.subject(), content);
        return history.newest(named.subject());
    }

    /** Encodes a new text in the file's encoding, and with the file's line endings unless those are mixed. */
    private static byte[] encodeLike(Path path, FileSnapshot file, String text) {
        Text.requireKnownEncoding(path, file.bytes());
        Text old = Text.decode(file.bytes()).orElse(new Text("", new Encoding(UTF_8, false)));
        boolean mixed = old.content().contains("\r\n")
                && old.content().replace("\r\n", "").contains("\n");
        return old.encoding()
                .encode(mixed ? text : text.replaceAll("\\r?\\n", Text.lineEnding(old.content())))
                .orElseThrow(() -> ProblemException.badInput(
                        "bad_encoding",
                        path + " is in " + old.encoding().charset() + ", which cannot spell the new text",
                        "Save the file as UTF-8 first."));
    }

    /** Returns whether a version's metadata states the tracking method and the labels that the note has at present. */
    private static boolean hasMetadataOf(NoteRow note, byte[] version) {
        MetadataBlock block =
                ParsedMetadata.of(textOf(note.path(), version)).block().orElse(null);
        return block != null
                && block.method() == note.method()
                && block.labels().equals(note.labels().withPin(false));
    }

    /** Adds to a note's new bytes whatever metadata they need for the file to keep its id and its privacy. */
    private static byte[] keepingIdentity(NoteRow note, Optional<FileSnapshot> before, byte[] bytes) {
        ParsedMetadata metadata = ParsedMetadata.of(textOf(note.path(), bytes)).requireIntact(note.path());
        if (metadata.id().filter(id -> !id.equals(note.id())).isPresent()) {
            throw ProblemException.badInput(
                    "bad_metadata",
                    "the new text has another note's id",
                    "Leave the id as it is, or leave the metadata out.");
        }
        if (metadata.block().isPresent()) {
            MetadataBlock block = metadata.block().get();
            Labels labels = block.applyTo(note.labels());
            boolean keepsId = block.id().isPresent() || !note.tracking().idInFile();
            boolean complete = keepsId && labels.sync() == block.labels().sync();
            return complete ? bytes : MetadataWriter.insert(note.path(), bytes, block.method(), note.id(), labels);
        } else if (!note.method().inFile()) {
            return bytes;
        }
        // The old metadata is put back as it was written if possible, to keep its comments and unknown fields.
        return before.flatMap(file -> Text.decode(file.bytes()))
                .filter(old -> ParsedMetadata.of(old.content()).block().isPresent())
                .flatMap(old -> Text.decode(bytes).flatMap(text -> withMetadataOf(old, text)))
                .orElseGet(() -> MetadataWriter.insert(note.path(), bytes, note.method(), note.id(), note.labels()));
    }

    private static Optional<byte[]> withMetadataOf(Text old, Text text) {
        return NoteMetadata.restore(old.content(), text.content()).flatMap(text.encoding()::encode);
    }

    /** Finds a file and brings its history up to date. A note must be live, and no other note may have its path. */
    private NamedFile findAndReread(String name) {
        NamedFile known = findWithHistory(name);
        indexer.readNow(known.path());
        known.note().ifPresent(note -> queries.requireLive(note.id()));
        NamedFile named = findWithHistory(known.note().map(NoteRow::id).orElse(name));
        if (named.note().isPresent() && !store.at(named.path()).equals(named.note())) {
            throw ProblemException.conflict(
                    "file_exists", "another note is at " + named.path() + " now", "Move that one away first.");
        }
        return named;
    }

    private NamedFile findWithHistory(String name) {
        NamedFile named = find(name);
        if (history.newest(named.subject()).isEmpty()) {
            throw ProblemException.notFound(
                    "no_history",
                    named.path() + " has no history",
                    "Notes and the files for agents have one. `strayctl note track` makes it a note.");
        }
        return named;
    }

    private NamedFile find(String name) {
        Optional<NoteRow> note = queries.find(name);
        if (name.startsWith("/") && note.filter(NoteRow::isLive).isEmpty()) {
            Path path = NotePathValidator.requirePlain(name);
            stateFiles.requireOutside(path);
            boolean hasHistory = history.newest(path.toString()).isPresent();
            if (hasHistory || (note.isEmpty() && !files.kindsOf(List.of(path)).isEmpty())) {
                return new NamedFile(path, Optional.empty(), path.toString());
            } else if (note.isEmpty()) {
                throw ProblemException.notFound(
                        "not_indexed",
                        name + " is neither a note nor an indexed file",
                        "`strayctl watch DIR` indexes a folder, and `strayctl note track FILE` makes a note.");
            }
        }
        NoteRow found = note.orElseThrow(() -> NoteQueries.noSuchNote(name));
        return new NamedFile(found.path(), note, found.id());
    }

    private byte[] bytes(NamedFile named, int version) {
        return history.bytes(named.subject(), version)
                .orElseThrow(() -> ProblemException.notFound(
                        "no_such_version",
                        named.path() + " has no version " + version,
                        "`strayctl note history` lists those that are kept."));
    }

    private static int countLines(String diff, String prefix) {
        Stream<String> hunks = diff.lines().dropWhile(line -> !line.startsWith("@@"));
        return (int) hunks.filter(line -> line.startsWith(prefix)).count();
    }

    private static String shownText(Path path, byte[] bytes) {
        Text.requireKnownEncoding(path, bytes);
        return textOf(path, bytes);
    }

    private static String textOf(Path path, byte[] bytes) {
        return NoteFiles.requireText(bytes, path + " is not a text", "Leave out the NUL characters.");
    }
}
