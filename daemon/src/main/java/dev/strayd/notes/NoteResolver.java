package dev.strayd.notes;

import static java.util.stream.Collectors.toSet;

import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.disk.Digest;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.UnsupportedFileException;
import dev.strayd.index.RootService;
import dev.strayd.notes.NoteRow.LastRead;
import dev.strayd.notes.metadata.Labels;
import dev.strayd.notes.metadata.MetadataBlock;
import dev.strayd.notes.metadata.ParsedMetadata;
import dev.strayd.spec.Note;
import dev.strayd.spec.Warning;
import dev.strayd.text.NoteMetadata;
import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decides which note, if any, a file is. It changes stored notes and never a file, and runs on the notes worker. */
final class NoteResolver {
    private static final Pattern HEADING = Pattern.compile("(?m)^# +(\\S.{0,199})");

    /** A file as it was just read. {@code isNew} says that it is new at its path, and so may be a note that moved. */
    record ObservedFile(Path path, Digest digest, String text, Instant modified, boolean isNew) {
        LastRead lastRead() {
            String title = RuleHeaderFormat.rawValue(text, "title").replaceAll("^[\"']|[\"']$", "");
            if (title.isEmpty() || title.length() >= 200) {
                Matcher heading = HEADING.matcher(ParsedMetadata.bodyOf(text));
                title = heading.find() ? heading.group(1).strip() : null;
            }
            return new LastRead(digest, title, modified, false);
        }
    }

    /** The note that a file turned out to be, if any, and a warning about that file, if any. */
    private record NoteMatch(Optional<NoteRow> note, Optional<Warning> warning) {
        NoteMatch(Optional<NoteRow> note) {
            this(note, Optional.empty());
        }

        NoteMatch warn(Warning.Kind kind, Path path, String message) {
            return new NoteMatch(note, Optional.of(new Warning(kind, path, message)));
        }
    }

    private final NoteStore store;
    private final HistoryStore history;
    private final StrayfileStore strayfiles;
    private final MetadataWarningStore warnings;
    private final RootService roots;
    private final BranchJudge branches;
    private final NoteSuccession succession;

    NoteResolver(
            NoteStore store,
            HistoryStore history,
            StrayfileStore strayfiles,
            MetadataWarningStore warnings,
            RootService roots,
            BranchJudge branches) {
        this.branches = branches;
        this.succession = new NoteSuccession(store, history);
        this.store = store;
        this.history = history;
        this.strayfiles = strayfiles;
        this.warnings = warnings;
        this.roots = roots;
    }

    /** Stores and returns the note that a file is, and sets or clears the warning about the file's metadata. */
    Optional<NoteRow> identify(ObservedFile file) {
        Path path = file.path();
        Optional<NoteRow> atPath = store.at(path);
        if (atPath.isEmpty() && ConflictCopy.byName(path).isPresent()) {
            return Optional.empty();
        }
        ParsedMetadata metadata = ParsedMetadata.of(file.text());
        NoteMatch match = metadata.broken() ? new NoteMatch(atPath) : match(file, metadata, atPath);
        match.warning()
                .or(() -> metadata.fault().map(fault -> new Warning(Warning.Kind.METADATA, path, fault)))
                .ifPresentOrElse(warnings::put, () -> warnings.clear(path));
        return match.note().map(note -> store.put(note.liveAt(path, file.lastRead())));
    }

    /** Marks the note at a path as missing. It is not removed, since its file may turn up again here or elsewhere. */
    Optional<NoteRow> markMissing(Path path) {
        warnings.clear(path);
        return store.at(path).map(note -> store.put(note.missing()));
    }

    /** Warns that the note at a path has become too large or is not text, and returns that note unchanged. */
    Optional<NoteRow> markUnreadable(Path path) {
        String message = "the note is over 4 MiB or no longer text, so it gets no versions and is not synced";
        Optional<NoteRow> note = store.at(path);
        note.ifPresent(found -> warnings.put(new Warning(Warning.Kind.METADATA, path, message)));
        return note;
    }

    /** Returns whether a file is gone, as opposed to being on a disk that is unplugged. */
    boolean isDeleted(Path path) {
        return Files.notExists(path) && !roots.isPaused(path);
    }

    /**
     * Returns whether a note has left its stored path, so that another file, with the digest {@code candidate}, may
     * take it over. A note on an unplugged disk counts as having left only if the other file has exactly its bytes.
     */
    boolean hasLeftItsPath(NoteRow note, Digest candidate) {
        try {
            FileSnapshot file =
                    FileSnapshot.of(note.path(), NoteFiles.MAX_BYTES).orElse(null);
            boolean sameBytes = candidate.equals(note.digest());
            if (file == null) {
                return sameBytes || !roots.isPaused(note.path());
            }
            boolean hasOtherId =
                    NoteFiles.idIn(file).filter(id -> !id.equals(note.id())).isPresent();
            boolean lostId = note.tracking().idInFile()
                    && !Text.read(file.bytes()).orElse("").contains(note.id());
            return hasOtherId || (lostId && sameBytes && !file.digest().equals(candidate));
        } catch (IOException e) {
            return e instanceof UnsupportedFileException || IoErrors.meansAbsent(e);
        }
    }

    private NoteMatch match(ObservedFile file, ParsedMetadata metadata, Optional<NoteRow> atPath) {
        MetadataBlock block = metadata.block().orElse(null);
        if (block == null || (block.enabled().isEmpty() && strayfiles.isExplicitOnly(file.path()))) {
            return matchWithoutMetadata(file, atPath);
        }
        if (block.enabled().orElse(true)) {
            return matchByMetadata(file, block, atPath);
        }
        return atPath.filter(note -> branches.lacksMetadataOnThisBranch(note, file))
                .map(this::awaitBranch)
                .orElseGet(() -> moveToTrash(atPath));
    }

    private NoteMatch matchByMetadata(ObservedFile file, MetadataBlock block, Optional<NoteRow> atPath) {
        Path path = file.path();
        NoteRow known = block.id().flatMap(store::withId).orElse(null);
        if (known != null
                ? WorkTreeCopies.inSiblingTrees(known.path(), path)
                : atPath.isEmpty() && branches.repeatsAnotherTree(path, block.id())) {
            return new NoteMatch(atPath.filter(note -> !note.isMissing()));
        } else if (known != null && isDuplicateOf(known, file)) {
            String message = "it has the id of the note " + known.id()
                    + ", and is left as it is. `strayctl note track --new-id` makes it a note of its own";
            return new NoteMatch(atPath).warn(Warning.Kind.DUPLICATE_NOTE, path, message);
        }
        NoteRow note;
        if (known != null) {
            boolean sameFile = known.path().equals(path) || (known.isLive() && !warnings.isDuplicate(path));
            note = sameFile ? known : known.disowned();
        } else if (block.id().isEmpty()) {
            note = succession.predecessorOf(file, atPath).orElseGet(() -> newNote(file, block.method()));
        } else if (atPath.isPresent() && !atPath.get().tracking().idInFile()) {
            // Someone has written an id into a note that had none in its file.
            store.destroy(atPath.get(), block.id());
            note = atPath.get().withId(block.id().get());
        } else {
            note = NoteRow.create(block.id().get(), path, block.method(), file.lastRead());
        }
        atPath.filter(old ->
                        !old.id().equals(note.id()) && store.withId(old.id()).isPresent())
                .ifPresent(old -> store.put(old.missing()));
        Labels labels = block.applyTo(note.labels());
        NoteRow tracked = note.trackedBy(block.method(), block.id().isPresent(), path);
        var match = new NoteMatch(Optional.of(tracked.with(labels)));
        String message = "its metadata no longer says sync: false, and it stays private until it says sync: true";
        return labels.sync() == block.labels().sync() ? match : match.warn(Warning.Kind.METADATA, path, message);
    }

    /** Returns whether a file that has a note's id is only a copy of that note, and not the note at a new path. */
    private boolean isDuplicateOf(NoteRow note, ObservedFile file) {
        // A copy that has existed for a while does not become the note by outliving it.
        boolean oldCopy = !file.isNew() && warnings.isDuplicate(file.path());
        return !note.path().equals(file.path()) && (oldCopy || (note.isLive() && !hasLeftItsPath(note, file.digest())));
    }

    private NoteMatch matchWithoutMetadata(ObservedFile file, Optional<NoteRow> atPath) {
        Path path = file.path();
        Optional<Note.Method> listed = store.isUntracked(path) ? Optional.empty() : strayfiles.methodFor(path);
        if (listed.isPresent() && atPath.isEmpty() && branches.repeatsAnotherTree(path, Optional.empty())) {
            return new NoteMatch(NoteSuccession.findMoved(file, store.live()));
        } else if (listed.isPresent()) {
            NoteRow note = succession
                    .predecessorOf(file, atPath)
                    .orElseGet(
                            () -> newNote(file, listed.get()).with(Labels.NONE.withSync(!resemblesPrivateNote(file))));
            return new NoteMatch(Optional.of(note.trackedBy(listed.get(), false, path)));
        } else if (atPath.isEmpty()) {
            return new NoteMatch(NoteSuccession.findMoved(file, store.live()));
        }
        NoteRow note = atPath.get();
        if (!note.method().inFile()) {
            boolean listedUnderOldPath = !note.listedAs().equals(path)
                    && strayfiles.methodFor(note.listedAs()).isPresent();
            if (listedUnderOldPath || strayfiles.isInDoubt(path)) {
                return new NoteMatch(atPath);
            }
            return branches.isUnlistedOnThisBranch(note) ? awaitBranch(note) : moveToTrash(atPath);
        } else if (branches.lacksMetadataOnThisBranch(note, file)) {
            return awaitBranch(note);
        }
        // Taking out just the metadata ends the note. Replacing the whole text, as an agent may do, does not.
        String last = newestText(note);
        String bare = NoteMetadata.strip(file.text()).strip();
        if (ParsedMetadata.of(last).block().isPresent()
                && NoteMetadata.strip(last).strip().equals(bare)) {
            return moveToTrash(atPath);
        }
        String message =
                "the note's metadata is gone, so a move would not be followed. `strayctl note track` puts it back";
        return new NoteMatch(Optional.of(note.disowned())).warn(Warning.Kind.METADATA, path, message);
    }

    /** Returns whether a file has over half the lines of a private note, as a copy or an edited move of it would. */
    private boolean resemblesPrivateNote(ObservedFile file) {
        return store.live().filter(NoteRow::isPrivate).anyMatch(note -> {
            Set<String> lines = linesOf(NoteMetadata.strip(newestText(note)));
            long shared = linesOf(file.text()).stream().filter(lines::contains).count();
            return 2 * shared > lines.size();
        });
    }

    private static Set<String> linesOf(String text) {
        return text.lines().map(String::strip).filter(line -> !line.isEmpty()).collect(toSet());
    }

    private NoteRow newNote(ObservedFile file, Note.Method method) {
        return NoteRow.create(NoteRow.newId(store.now()), file.path(), method, file.lastRead());
    }

    private String newestText(NoteRow note) {
        return history.newestBytes(note.id()).flatMap(Text::read).orElse("");
    }

    /** Keeps a note as missing, which unlike the trash never expires, until a branch that has it is checked out. */
    private NoteMatch awaitBranch(NoteRow note) {
        store.put(note.missing());
        return new NoteMatch(Optional.empty());
    }

    private NoteMatch moveToTrash(Optional<NoteRow> note) {
        note.ifPresent(found -> store.put(found.trashed(store.now())));
        return new NoteMatch(Optional.empty());
    }
}
