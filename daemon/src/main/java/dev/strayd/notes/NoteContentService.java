package dev.strayd.notes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.strayd.disk.Content;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.outputs.FileChange;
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
import java.util.function.ToIntFunction;

/**
 * The text of a note or an indexed file: now, earlier, and as a page. Nothing else on the disk is within reach of this.
 */
public record NoteContentService(NoteService notes) {
    /** What a name stands for. Its history, if it has one, is under {@code key}. */
    private record Subject(Path path, Optional<NoteRow> note, String key) {}

    /** The newest first. */
    public List<Revision> history(String name) {
        return versions().list(withHistory(name).key());
    }

    /** Without a version, the file as it is, or as it last was if it is missing or in the trash. */
    public Revision.Content read(String name, Optional<Integer> version) {
        Subject subject = version.isPresent() ? withHistory(name) : subjectOf(name);
        Optional<Integer> newest = versions().newest(subject.key());
        boolean onDisk = version.isEmpty()
                && subject.note().filter(note -> !note.isLive()).isEmpty()
                && (newest.isEmpty() || Files.exists(subject.path(), NOFOLLOW_LINKS));
        if (!onDisk) {
            int number = version.or(() -> newest).orElse(0);
            return new Revision.Content(subject.path(), number, textOf(subject.path(), bytes(subject, number)), null);
        }
        // The number must be that of these very bytes, or an edit that starts from them would pass for current.
        FileSnapshot file = NoteService.read(subject.path());
        Optional<Integer> number = newest.isEmpty() || Arrays.equals(bytes(subject, newest.get()), file.bytes())
                ? newest
                : notes.indexer().call(() -> {
                    versions().record(subject.key(), file.content());
                    return versions().newest(subject.key());
                });
        return new Revision.Content(subject.path(), number.orElse(null), textOf(subject.path(), file.bytes()), null);
    }

    public Revision.Preview preview(String name) {
        Revision.Content text = read(name, Optional.empty());
        return new Revision.Preview(
                text.path(), Html.of(text.content().substring(NoteMetadata.contentStart(text.content()))));
    }

    /** Without numbers, the last change; with only the first, from that one to the newest. */
    public Revision.Comparison compare(String name, Optional<Integer> from, Optional<Integer> to) {
        Subject subject = withHistory(name);
        int last = to.or(() -> versions().newest(subject.key())).orElseThrow();
        int first = from.orElse(last - 1);
        byte[] before = first == 0 ? new byte[0] : bytes(subject, first);
        String diff = Diffs.between(
                        subject.path(),
                        subject.path() + " (version " + first + ")",
                        before,
                        subject.path() + " (version " + last + ")",
                        bytes(subject, last))
                .diff();
        ToIntFunction<String> count = sign -> (int) diff.lines()
                .dropWhile(line -> !line.startsWith("@@"))
                .filter(line -> line.startsWith(sign))
                .count();
        return new Revision.Comparison(subject.path(), first, last, count.applyAsInt("+"), count.applyAsInt("-"), diff);
    }

    /** The file keeps its encoding, its line endings and its metadata, whether or not the new text has them. */
    public Revision.Content edit(Revision.Edit request) {
        return notes.indexer().call(() -> {
            Subject subject = caughtUp(request.of());
            FileSnapshot file = NoteService.read(subject.path());
            int newest = versions().newest(subject.key()).orElseThrow();
            if (request.version() != newest || !Arrays.equals(bytes(subject, newest), file.bytes())) {
                throw ProblemException.conflict(
                        "stale_version",
                        subject.path() + " is at version " + newest + ", and this edit started from "
                                + request.version(),
                        "Read it again, and make the edit on that.");
            }
            Text old = Text.decode(file.bytes()).orElse(new Text("", new Encoding(UTF_8, false)));
            String text = old.content().contains("\r\n")
                            && old.content().replace("\r\n", "").contains("\n")
                    ? request.content()
                    : request.content().replaceAll("\\r?\\n", Text.lineEnding(old.content()));
            return replace(
                    subject,
                    Optional.of(file),
                    old.encoding()
                            .encode(text)
                            .orElseThrow(() -> ProblemException.badInput(
                                    "bad_encoding",
                                    subject.path() + " is in " + old.encoding().charset()
                                            + ", which cannot spell the new text",
                                    "Save the file as UTF-8 first.")));
        });
    }

    /** As a new version, so that this too can be taken back. A file that was deleted is written again. */
    public Revision.Content restore(Revision.Restore request) {
        return notes.indexer().call(() -> {
            byte[] earlier = bytes(withHistory(request.of()), request.version());
            Subject subject = caughtUp(request.of());
            return replace(
                    subject,
                    Files.exists(subject.path(), NOFOLLOW_LINKS)
                            ? Optional.of(NoteService.read(subject.path(), FileSnapshot.MAX_BYTES))
                            : Optional.empty(),
                    subject.note().filter(note -> !saysTheSame(note, earlier)).isPresent()
                            ? NoteMetadata.strip(earlier)
                            : earlier);
        });
    }

    private Revision.Content replace(Subject subject, Optional<FileSnapshot> before, byte[] bytes) {
        if (!Files.isDirectory(requireNonNull(subject.path().getParent()))) {
            throw ProblemException.notFound(
                    "directory_missing",
                    "the directory " + subject.path().getParent() + " does not exist",
                    "Create it, or print the version with `strayctl note show`.");
        }
        var content = new Content(
                subject.note().map(note -> keepingIdentity(note, before, bytes)).orElse(bytes));
        boolean same = before.map(FileSnapshot::content).equals(Optional.of(content));
        List<Write> made = notes.indexer()
                .write(same ? List.of() : List.of(FileChange.write(subject.path(), before, content, Write.Cause.NOTE)));
        versions().record(subject.key(), content);
        notes.indexer().look(subject.path());
        return new Revision.Content(
                subject.path(),
                versions().newest(subject.key()).orElse(null),
                textOf(subject.path(), content.bytes()),
                made.stream().findFirst().orElse(null));
    }

    /** Going back is for the text. The labels, and above all {@code sync: false}, stay as they are now. */
    private static boolean saysTheSame(NoteRow note, byte[] version) {
        return ParsedMetadata.of(textOf(note.path(), version))
                .block()
                .filter(block -> block.method() == note.tracking().method()
                        && block.over(Labels.NONE.pinned(note.labels().pinned()))
                                .equals(note.labels()))
                .isPresent();
    }

    private static byte[] keepingIdentity(NoteRow note, Optional<FileSnapshot> before, byte[] bytes) {
        ParsedMetadata metadata = ParsedMetadata.of(textOf(note.path(), bytes));
        if (metadata.broken()) {
            throw MetadataWriter.broken(note.path(), metadata);
        }
        if (metadata.block()
                .flatMap(MetadataBlock::id)
                .filter(id -> !id.equals(note.id()))
                .isPresent()) {
            throw ProblemException.badInput(
                    "bad_metadata",
                    "the new text has another note's id",
                    "Leave the id as it is, or leave the metadata out.");
        }
        if (metadata.block().isPresent()) {
            MetadataBlock block = metadata.block().get();
            Labels labels = block.over(note.labels());
            boolean whole = (block.id().isPresent() || !note.tracking().idInFile())
                    && labels.sync() == block.over(Labels.NONE).sync();
            return whole ? bytes : MetadataWriter.stamp(note.path(), bytes, block.method(), note.id(), labels);
        } else if (!note.tracking().method().inFile()) {
            return bytes;
        }
        // As it was written, with its comments and unknown fields, if it still has a place.
        return before.flatMap(file -> Text.decode(file.bytes()))
                .filter(old -> ParsedMetadata.of(old.content()).block().isPresent())
                .flatMap(old -> Text.decode(bytes)
                        .flatMap(text -> NoteMetadata.restore(old.content(), text.content())
                                .flatMap(text.encoding()::encode)))
                .orElseGet(() ->
                        MetadataWriter.stamp(note.path(), bytes, note.tracking().method(), note.id(), note.labels()));
    }

    /** With what is on the disk now in its history. A note must be live, and its path not another's. */
    private Subject caughtUp(String name) {
        Subject known = withHistory(name);
        notes.indexer().look(known.path());
        Subject subject = known.note().isPresent()
                ? withHistory(notes.list().require(known.key()).id())
                : withHistory(name);
        if (subject.note().isPresent()
                && !notes.list().store().at(subject.path()).equals(subject.note())) {
            throw ProblemException.conflict(
                    "file_exists", "another note is at " + subject.path() + " now", "Move that one away first.");
        }
        return subject;
    }

    private Subject withHistory(String name) {
        Subject subject = subjectOf(name);
        if (versions().newest(subject.key()).isEmpty()) {
            throw ProblemException.notFound(
                    "no_history",
                    subject.path() + " has no history",
                    "Notes and instruction files have one. `strayctl note track` makes it a note.");
        }
        return subject;
    }

    private Subject subjectOf(String name) {
        Optional<NoteRow> note = notes.list().find(name);
        if (name.startsWith("/") && note.filter(NoteRow::isLive).isEmpty()) {
            Path path = NoteQueries.plain(name);
            notes.indexer().shelves().outputs().writer().stateFiles().requireOutside(path);
            if (versions().newest(path.toString()).isPresent()
                    || (note.isEmpty()
                            && !notes.indexer()
                                    .shelves()
                                    .files()
                                    .among(List.of(path))
                                    .isEmpty())) {
                return new Subject(path, Optional.empty(), path.toString());
            }
        }
        return note.map(found -> new Subject(found.path(), note, found.id()))
                .orElseThrow(() -> name.startsWith("/")
                        ? ProblemException.notFound(
                                "not_indexed",
                                name + " is neither a note nor an indexed file",
                                "`strayctl watch DIR` indexes a folder, and `strayctl note track FILE` makes a note.")
                        : NoteQueries.unknown(name));
    }

    private byte[] bytes(Subject subject, int version) {
        return versions()
                .bytes(subject.key(), version)
                .orElseThrow(() -> ProblemException.notFound(
                        "no_such_version",
                        subject.path() + " has no version " + version,
                        "`strayctl note history` lists those that are kept."));
    }

    private static String textOf(Path path, byte[] bytes) {
        return Text.read(bytes)
                .orElseThrow(() -> ProblemException.badInput(
                        "not_text", path + " is not a text", "Leave out the NUL characters."));
    }

    private HistoryStore versions() {
        return notes.indexer().shelves().resolver().versions();
    }
}
