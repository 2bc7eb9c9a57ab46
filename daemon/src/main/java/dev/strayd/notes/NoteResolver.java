package dev.strayd.notes;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.stream.Collectors.toSet;

import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.disk.Content;
import dev.strayd.disk.Digest;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.UnsupportedFileException;
import dev.strayd.git.GitLayout;
import dev.strayd.index.RootService;
import dev.strayd.spec.Note;
import dev.strayd.spec.Warning;
import dev.strayd.text.NoteMetadata;
import dev.strayd.text.ParsedFrontMatter;
import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides which note, if any, a file is. It changes the notes, and never a file. For the notes worker only. */
public record NoteResolver(
        NoteStore store,
        HistoryStore versions,
        Strayfiles tomls,
        MetadataWarningStore warningStore,
        RootService roots) {
    private static final Pattern BACKUP = Pattern.compile("(?i)[._-](bak|backup|orig)\\.");
    private static final Pattern TITLE = Pattern.compile("(?m)^# +(\\S.{0,199})");

    /**
     * A file as it was just read.
     *
     * @param arrived whether it is new at this path, and so may be a note that has moved
     */
    record ObservedFile(Path path, Content content, String text, Instant modified, boolean arrived) {
        NoteRow.LastRead seen() {
            String title = RuleHeaderFormat.rawValue(text, "title").replaceAll("^[\"']|[\"']$", "");
            return new NoteRow.LastRead(
                    content.digest(),
                    !title.isEmpty() && title.length() < 200
                            ? title
                            : TITLE.matcher(ParsedFrontMatter.of(text)
                                            .map(ParsedFrontMatter::body)
                                            .orElse(text))
                                    .results()
                                    .findFirst()
                                    .map(heading -> heading.group(1).strip())
                                    .orElse(null),
                    modified,
                    false);
        }
    }

    private record Outcome(Optional<NoteRow> note, Optional<Warning> trouble) {
        static Outcome of(Optional<NoteRow> note) {
            return new Outcome(note, Optional.empty());
        }
    }

    Optional<NoteRow> identify(ObservedFile observed) {
        Path path = observed.path();
        ParsedMetadata metadata = ParsedMetadata.of(observed.text());
        Optional<NoteRow> here = store.at(path);
        if (here.isEmpty() && ConflictCopy.named(path).isPresent()) {
            return Optional.empty();
        }
        Optional<MetadataBlock> block =
                metadata.block().filter(found -> found.enabled().isPresent() || !tomls.isExplicitOnly(path));
        Outcome outcome = metadata.broken()
                ? Outcome.of(here)
                : block.isEmpty()
                        ? withoutMetadata(observed, here)
                        : block.get().enabled().orElse(true)
                                ? withMetadata(observed, block.get(), here)
                                : Outcome.of(dropped(here));
        warningStore.set(
                path,
                outcome.trouble()
                        .or(() -> metadata.fault()
                                .map(fault -> new Warning(Warning.Kind.METADATA, path, fault.toString()))));
        return outcome.note().map(note -> store.put(note.at(path, observed.seen())));
    }

    /** If the file has another's id, and the name that iCloud gives a copy of the note beside it. */
    Optional<ConflictCopy> asNumberedCopy(Path path) {
        return ConflictCopy.numbered(path)
                .filter(copy ->
                        warningStore.isCopy(path) && store.at(copy.original()).isPresent());
    }

    /** Missing is not deleted: the note waits for its file, here or anywhere. */
    Optional<NoteRow> gone(Path path) {
        warningStore.set(path, Optional.empty());
        return store.at(path).map(note -> store.put(note.missing()));
    }

    /**
     * Whether the note's own file no longer holds it. On an unplugged disk it may well, unless this is the very same
     * text.
     */
    boolean hasLeft(NoteRow note, Digest candidate) {
        try {
            Optional<FileSnapshot> there = FileSnapshot.of(note.path(), NoteIndexer.MAX_BYTES);
            if (there.isEmpty()) {
                return !roots.isPaused(note.path())
                        || candidate.equals(note.lastRead().digest());
            }
            return Text.read(there.get().bytes())
                            .map(ParsedMetadata::of)
                            .flatMap(ParsedMetadata::block)
                            .flatMap(MetadataBlock::id)
                            .filter(id -> !id.equals(note.id()))
                            .isPresent()
                    || (candidate.equals(note.lastRead().digest())
                            && !there.get().digest().equals(candidate)
                            && !Text.read(there.get().bytes()).orElse("").contains(note.id())
                            && note.tracking().idInFile());
        } catch (IOException e) {
            return e instanceof UnsupportedFileException || IoErrors.meansAbsent(e);
        }
    }

    private Outcome withMetadata(ObservedFile observed, MetadataBlock block, Optional<NoteRow> here) {
        Optional<NoteRow> known = block.id().flatMap(store::withId);
        // A copy that has been there for a while, as in a second work tree, does not inherit the note by outliving it.
        if (known.filter(note -> !note.path().equals(observed.path())
                        && (!(observed.arrived() || !warningStore.isCopy(observed.path()))
                                || (note.isLive()
                                        && !hasLeft(note, observed.content().digest()))
                                || areTwinWorkTrees(note.path(), observed.path())))
                .isPresent()) {
            return new Outcome(
                    here,
                    Optional.of(
                            new Warning(
                                    Warning.Kind.DUPLICATE_NOTE,
                                    observed.path(),
                                    "it has the id of the note " + known.get().id()
                                            + ", and is left as it is. `strayctl note track --new-id` makes it a note of its own")));
        }
        NoteRow note = known.map(found -> found.path().equals(observed.path())
                                || (found.isLive() && !warningStore.isCopy(observed.path()))
                        ? found
                        : found.with(found.tracking().disowned()))
                .or(() -> block.id().isEmpty()
                        ? successorOf(observed, here)
                        : here.filter(old -> !old.tracking().idInFile())
                                .map(old -> renamed(old, block.id().get())))
                .orElseGet(() -> NoteRow.fresh(
                        block.id().orElseGet(() -> NoteRow.newId(store.now())),
                        observed.path(),
                        block.method(),
                        observed.seen()));
        here.filter(old -> !old.id().equals(note.id()) && store.withId(old.id()).isPresent())
                .ifPresent(old -> store.put(old.missing()));
        Labels labels = block.over(note.labels());
        return new Outcome(
                Optional.of(
                        note.with(note.tracking().by(block.method(), block.id().isPresent(), observed.path()))
                                .with(labels)),
                Optional.of(
                                new Warning(
                                        Warning.Kind.METADATA,
                                        observed.path(),
                                        "its metadata no longer says sync: false, and it stays private until it says sync: true"))
                        .filter(unused ->
                                labels.sync() != block.over(Labels.NONE).sync()));
    }

    private Outcome withoutMetadata(ObservedFile observed, Optional<NoteRow> here) {
        Path path = observed.path();
        Optional<Note.Method> listed = store.isRefused(path) ? Optional.empty() : tomls.methodFor(path);
        if (here.isPresent() && here.get().tracking().method().inFile() && listed.isEmpty()) {
            // Taking out just the metadata is a decision. Replacing the whole text, as an agent may, is not.
            boolean untracked = versions.newestBytes(here.get().id())
                    .flatMap(Text::read)
                    .filter(last -> ParsedMetadata.of(last).block().isPresent()
                            && NoteMetadata.strip(last)
                                    .strip()
                                    .equals(NoteMetadata.strip(observed.text()).strip()))
                    .isPresent();
            return untracked
                    ? Outcome.of(dropped(here))
                    : new Outcome(
                            here.map(note -> note.with(note.tracking().disowned())),
                            Optional.of(
                                    new Warning(
                                            Warning.Kind.METADATA,
                                            path,
                                            "the note's metadata is gone, so a move would not be followed. `strayctl note track` puts it back")));
        }
        Optional<NoteRow> note =
                listed.isPresent() ? successorOf(observed, here) : here.or(() -> moved(observed, store.live()));
        if (listed.isPresent()) {
            NoteRow found =
                    note.orElseGet(() -> NoteRow.fresh(NoteRow.newId(store.now()), path, listed.get(), observed.seen())
                            .with(Labels.NONE.adding(null, null, null, !resemblesPrivate(observed))));
            return Outcome.of(Optional.of(found.with(found.tracking().by(listed.get(), false, path))));
        }
        Optional<NoteRow> kept = note.filter(found -> here.isEmpty()
                || tomls.isInDoubt(path)
                || (!found.tracking().listedAs().equals(path)
                        && tomls.methodFor(found.tracking().listedAs()).isPresent()));
        return Outcome.of(kept.isPresent() ? kept : dropped(here));
    }

    /**
     * Whether it has over half the lines of a private note. Without metadata, nothing else tells a copy of one, or a
     * move with an edit.
     */
    private boolean resemblesPrivate(ObservedFile observed) {
        return store.live()
                .filter(note -> !note.labels().sync())
                .flatMap(note -> versions.newestBytes(note.id()).flatMap(Text::read).stream())
                .map(text -> linesOf(NoteMetadata.strip(text)))
                .anyMatch(lines -> 2
                                * linesOf(observed.text()).stream()
                                        .filter(lines::contains)
                                        .count()
                        > lines.size());
    }

    private static Set<String> linesOf(String text) {
        return text.lines().map(String::strip).filter(line -> !line.isEmpty()).collect(toSet());
    }

    /** The note that a file without an id continues. A move by copying makes a new note first, which then gives way. */
    private Optional<NoteRow> successorOf(ObservedFile observed, Optional<NoteRow> here) {
        Stream<NoteRow> justDropped = store.trash()
                .filter(note -> note.deleted().orElseThrow().isAfter(store.now().minus(RecentFiles.RECENT)));
        boolean vacant = here.filter(note -> note.tracking().asked()
                        || !note.labels().adding(null, null, null, true).equals(Labels.NONE)
                        || versions.list(note.id()).size() > 1)
                .isEmpty();
        Optional<NoteRow> moved = vacant ? moved(observed, Stream.concat(store.live(), justDropped)) : Optional.empty();
        here.filter(unused -> moved.isPresent()).ifPresent(fresh -> {
            store.announceRemoval(fresh.id());
            store.destroy(fresh, Optional.empty());
        });
        return moved.or(() -> here)
                .or(() -> store.trashedAt(observed.path())
                        .map(old -> old.with(old.tracking().disowned())));
    }

    /** The note whose file held exactly these bytes and is gone; of several, the only one with this name. */
    private Optional<NoteRow> moved(ObservedFile observed, Stream<NoteRow> candidates) {
        List<NoteRow> twins = !observed.arrived()
                        || observed.text().isBlank()
                        || BACKUP.matcher(observed.path().getFileName().toString())
                                .find()
                ? List.of()
                : candidates
                        .filter(note -> note.lastRead()
                                        .digest()
                                        .equals(observed.content().digest())
                                && Files.notExists(note.path(), NOFOLLOW_LINKS)
                                && !areTwinWorkTrees(note.path(), observed.path()))
                        .toList();
        List<NoteRow> best = twins.size() < 2
                ? twins
                : twins.stream()
                        .filter(note -> note.path().endsWith(observed.path().getFileName()))
                        .toList();
        return best.stream().findFirst().filter(only -> best.size() == 1);
    }

    /** A note that is absent from one of them is only on another branch. */
    private static boolean areTwinWorkTrees(Path one, Path other) {
        List<Path> trees = Stream.of(one, other)
                .flatMap(path -> GitLayout.workTreeOf(path).stream())
                .distinct()
                .toList();
        return trees.size() == 2
                && trees.stream()
                                .map(GitLayout::commonDirectory)
                                .map(RealPaths::ofDirectory)
                                .distinct()
                                .count()
                        == 1;
    }

    /** Someone has written an id into a note that had none in its file. */
    private NoteRow renamed(NoteRow note, String id) {
        store.destroy(note, Optional.of(id));
        return note.known(id);
    }

    private Optional<NoteRow> dropped(Optional<NoteRow> here) {
        here.ifPresent(note -> store.put(note.trashed(store.now())));
        return Optional.empty();
    }
}
