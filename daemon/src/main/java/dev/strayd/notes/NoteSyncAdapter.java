package dev.strayd.notes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.strayd.disk.Content;
import dev.strayd.disk.Digest;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.outputs.FileChange;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Revision;
import dev.strayd.spec.Write;
import dev.strayd.text.NoteMetadata;
import dev.strayd.text.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The notes as sync needs them. What reads or changes one must run {@link #exclusively}. */
public record NoteSyncAdapter(NoteService notes, NoteTrash trash) {
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rw-------");
    private static final int MAX_STEM = 60;

    /** A text of a note's history. */
    public record PastVersion(long time, String device, String text) {
        public PastVersion {
            requireNonNull(device);
            requireNonNull(text);
        }
    }

    public <T> T exclusively(Supplier<T> work) {
        return notes.indexer().call(work);
    }

    /** Of each live note, by id, without reading a file. */
    public Map<String, String> marks() {
        return store().live().collect(toMap(NoteRow::id, NoteSyncAdapter::markOf));
    }

    public Optional<Path> pathOf(String id) {
        return store().withId(id).map(NoteRow::path);
    }

    public LocalNoteState look(String id) {
        Optional<FileSnapshot> file = store().withId(id).filter(NoteRow::isLive).flatMap(this::caughtUp);
        NoteRow note = store().withId(id).orElse(null);
        if (note == null) {
            return new LocalNoteState.Unknown();
        } else if (!note.isLive()) {
            return new LocalNoteState.Trashed(note.labels().sync());
        }
        int version = versions().newest(id).orElse(0);
        if (!note.labels().sync()) {
            return new LocalNoteState.Private(version);
        } else if (file.isEmpty() || note.lastRead().missing()) {
            return new LocalNoteState.Missing();
        } else if (!file.get().digest().equals(note.lastRead().digest())) {
            throw ProblemException.conflict("file_busy", note.path() + " is being changed", "Try again.");
        }
        // Another note's metadata, pasted over its own, may say that it is private.
        if (NoteService.readable(note.path(), file.get()).mayBePrivate()) {
            return new LocalNoteState.Private(version);
        }
        Labels labels = note.labels();
        return new LocalNoteState.Present(
                id,
                note.path(),
                note.tracking().method(),
                new SyncedContent(textOf(note.path(), file.get()), labels.tags(), labels.workspaces(), labels.alias()),
                version,
                markOf(note),
                file.get());
    }

    /** Those that were made on this device, the oldest first. */
    public List<PastVersion> ownVersionsAfter(String id, int version, String device) {
        int after = Math.max(version, versions().newestPrivate(id));
        return versions().list(id).stream()
                .filter(one -> one.version() > after && one.device() == null)
                .sorted(comparingInt(Revision::version))
                .flatMap(one -> versions()
                        .bytes(id, one.version())
                        .flatMap(Text::read)
                        .filter(text -> !ParsedMetadata.of(text).mayBePrivate())
                        .map(text -> new PastVersion(one.time().toEpochMilli(), device, NoteMetadata.strip(text)))
                        .stream())
                .toList();
    }

    public boolean hasInHistory(String id, String text) {
        return versions().holds(id, Digest.of(text.getBytes(UTF_8)));
    }

    /** Adds other devices' versions to the history. */
    public void remember(String id, List<PastVersion> history) {
        history.forEach(one -> versions()
                .record(id, new Content(one.text().getBytes(UTF_8)), Instant.ofEpochMilli(one.time()), one.device()));
    }

    /**
     * Makes the note hold this, and its history end with that. The file keeps its encoding and its way of tracking.
     *
     * @param device whose version it is; null if it is a merge or the note's own
     */
    public void write(LocalNoteState.Present now, SyncedContent body, @Nullable String device, Write.Cause cause) {
        NoteRow note = store().withId(now.id()).orElseThrow();
        Labels labels = body.labels(note.labels().pinned());
        byte[] bytes = body.text().equals(now.body().text()) ? now.file().bytes() : inPlaceOf(now.file(), body.text());
        var content = new Content(
                now.method().inFile() && !body.equals(now.body())
                        ? MetadataWriter.stamp(now.path(), bytes, now.method(), now.id(), labels)
                        : bytes);
        if (!content.equals(now.file().content())) {
            if (notes.indexer().shelves().outputs().isClaimed(now.path())) {
                throw ProblemException.conflict(
                        "is_output", "strayd writes this file from a source", "Sync the source instead.");
            }
            notes.indexer().write(List.of(FileChange.write(now.path(), Optional.of(now.file()), content, cause)));
        }
        store().put(note.with(labels));
        versions().record(now.id(), content, store().now(), device);
        notes.indexer().look(now.path());
    }

    /**
     * In a new file of the inbox. Its name ends in part of the id, so it is never one that an agent loads or a person
     * chose.
     */
    public void createInInbox(
            String id, SyncedContent body, String fileName, Note.Method method, String device, Path inbox) {
        String stem = fileName.replaceFirst("(-" + id.substring(id.length() - 8) + ")?\\.[^.]*$", "")
                .replaceAll("[^\\p{L}\\p{N}_]+", "-")
                .replaceAll("^-|-$", "")
                .codePoints()
                .limit(MAX_STEM)
                .mapToObj(Character::toString)
                .collect(joining());
        Path path = Stream.of(id.substring(id.length() - 8), id)
                .map(suffix -> notes.admit(inbox.resolve((stem.isEmpty() ? "note" : stem) + "-" + suffix + ".md")))
                .filter(place -> Files.notExists(place, NOFOLLOW_LINKS) || carries(place, id))
                .findFirst()
                .orElseThrow(() -> ProblemException.conflict(
                        "file_exists", "its name in the inbox is taken", "Move that file away."));
        byte[] bare = NoteMetadata.strip(body.text()).getBytes(UTF_8);
        boolean commented = method == Note.Method.COMMENT || !MetadataWriter.takesKey(body.text());
        var content = new Content(MetadataWriter.stamp(
                path, bare, commented ? Note.Method.COMMENT : Note.Method.FRONTMATTER, id, body.labels(false)));
        // It is there already if the daemon was stopped right after writing it.
        if (Files.notExists(path, NOFOLLOW_LINKS)) {
            notes.indexer()
                    .write(List.of(new FileChange(
                            path, Optional.empty(), Optional.of(content), OWNER_ONLY, Write.Cause.SYNC)));
            versions().record(id, content, store().now(), device);
        }
        NoteRow note = notes.seen(path);
        store().put(note.with(new NoteRow.Tracking(note.tracking().method(), true, true, true, path)));
    }

    /**
     * The note goes on in a file of the user's, whose text stays as it is. A note that this file was is removed, and
     * leaves it its labels.
     */
    public void moveTo(LocalNoteState.Present now, Path given, Note.@Nullable Method method) {
        NoteRow note = store().withId(now.id()).orElseThrow();
        Path path = notes.admit(given);
        FileSnapshot file = NoteService.read(path);
        ParsedMetadata metadata = NoteService.readable(path, file);
        if (!note.tracking().owned() || path.equals(now.path())) {
            throw ProblemException.conflict(
                    "placed", "the note has its place already, at " + now.path(), "`strayctl note mv` moves it.");
        }
        Optional<NoteRow> former = notes.indexer().look(path);
        if (metadata.mayBePrivate()
                || former.filter(other -> !other.labels().sync()).isPresent()) {
            throw ProblemException.conflict(
                    "private_note",
                    path + " is a note that may not leave this device",
                    "`strayctl note set --sync` allows that.");
        }
        Note.Method chosen = Optional.ofNullable(method)
                .or(() -> former.map(other -> other.tracking().method()))
                .or(() -> metadata.block().map(MetadataBlock::method))
                .orElse(Note.Method.FRONTMATTER);
        former.ifPresent(other -> {
            store().announceRemoval(other.id());
            store().put(other.trashed(store().now()));
        });
        Labels labels = former.map(NoteRow::labels)
                .map(own -> note.labels()
                        .adding(own.tags(), own.workspaces(), note.labels().alias() == null ? own.alias() : null, null))
                .orElse(note.labels());
        notes.settle(note.with(note.tracking().disowned()).with(labels), path, file, chosen);
        notes.moved(now.path(), path);
        notes.indexer().write(List.of(FileChange.delete(now.path(), now.file(), Write.Cause.SYNC)));
        notes.indexer().look(now.path());
    }

    /** Whether the file as it is now, whatever is known of its note, may have to stay on this device. */
    public static boolean mayBePrivate(Path file) {
        return Text.read(NoteService.read(file).bytes())
                .map(ParsedMetadata::of)
                .map(ParsedMetadata::mayBePrivate)
                .orElse(true);
    }

    static String textOf(Path path, FileSnapshot file) {
        return NoteMetadata.strip(Text.read(file.bytes())
                .orElseThrow(
                        () -> ProblemException.badInput("not_text", path + " is not a text file", "Save it as text.")));
    }

    /**
     * With the file's metadata as it is written, if that still has a place, and in its encoding, if that can spell the
     * text.
     */
    static byte[] inPlaceOf(FileSnapshot file, String given) {
        String text = NoteMetadata.strip(given);
        String old = Text.read(file.bytes()).orElse("");
        String whole = NoteMetadata.restore(old, text)
                .filter(restored -> NoteMetadata.strip(restored).equals(text))
                .orElse(text);
        return Text.decode(file.bytes())
                .flatMap(decoded -> decoded.encoding().encode(whole))
                .filter(bytes -> Text.read(bytes).equals(Optional.of(whole)))
                .orElseGet(() -> whole.getBytes(UTF_8));
    }

    private Optional<FileSnapshot> caughtUp(NoteRow note) {
        Optional<FileSnapshot> file = Files.exists(note.path(), NOFOLLOW_LINKS)
                ? Optional.of(NoteService.read(note.path()))
                : Optional.empty();
        if (note.lastRead().missing()
                || !file.map(FileSnapshot::digest)
                        .equals(Optional.of(note.lastRead().digest()))) {
            notes.indexer().look(note.path());
        }
        return file;
    }

    private static boolean carries(Path path, String id) {
        return Text.read(NoteService.read(path).bytes())
                .map(ParsedMetadata::of)
                .flatMap(ParsedMetadata::block)
                .flatMap(MetadataBlock::id)
                .equals(Optional.of(id));
    }

    private static String markOf(NoteRow note) {
        return Digest.of((note.lastRead().digest().hex() + note.labels().pinned(false)).getBytes(UTF_8))
                .hex();
    }

    private NoteStore store() {
        return notes.list().store();
    }

    private HistoryStore versions() {
        return notes.indexer().shelves().resolver().versions();
    }
}
