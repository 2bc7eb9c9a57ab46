package dev.strayd.notes;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.stream.Collectors.toSet;

import dev.strayd.context.RuleForm;
import dev.strayd.disk.Content;
import dev.strayd.disk.Digest;
import dev.strayd.disk.Faults;
import dev.strayd.disk.GitLayout;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.Snapshot;
import dev.strayd.disk.UnfitFileException;
import dev.strayd.index.Roots;
import dev.strayd.spec.Note;
import dev.strayd.spec.Warning;
import dev.strayd.text.Header;
import dev.strayd.text.Metadata;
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
public record Identity(NoteStore store, Versions versions, Strayfiles tomls, Troubles troubles, Roots roots) {
    private static final Pattern BACKUP = Pattern.compile("(?i)[._-](bak|backup|orig)\\.");
    private static final Pattern TITLE = Pattern.compile("(?m)^# +(\\S.{0,199})");

    /**
     * A file as it was just read.
     *
     * @param arrived whether it is new at this path, and so may be a note that has moved
     */
    record Sight(Path path, Content content, String text, Instant modified, boolean arrived) {
        Tracked.Seen seen() {
            String title = RuleForm.rawValue(text, "title").replaceAll("^[\"']|[\"']$", "");
            return new Tracked.Seen(
                    content.digest(),
                    !title.isEmpty() && title.length() < 200
                            ? title
                            : TITLE.matcher(Header.of(text).map(Header::body).orElse(text))
                                    .results()
                                    .findFirst()
                                    .map(heading -> heading.group(1).strip())
                                    .orElse(null),
                    modified,
                    false);
        }
    }

    private record Outcome(Optional<Tracked> note, Optional<Warning> trouble) {
        static Outcome of(Optional<Tracked> note) {
            return new Outcome(note, Optional.empty());
        }
    }

    Optional<Tracked> identify(Sight sight) {
        Path path = sight.path();
        Reading reading = Reading.of(sight.text());
        Optional<Tracked> here = store.at(path);
        if (here.isEmpty() && ConflictCopy.named(path).isPresent()) {
            return Optional.empty();
        }
        Optional<Block> block =
                reading.block().filter(found -> found.enabled().isPresent() || !tomls.isExplicitOnly(path));
        Outcome outcome = reading.broken()
                ? Outcome.of(here)
                : block.isEmpty()
                        ? withoutMetadata(sight, here)
                        : block.get().enabled().orElse(true)
                                ? withMetadata(sight, block.get(), here)
                                : Outcome.of(dropped(here));
        troubles.set(
                path,
                outcome.trouble()
                        .or(() -> reading.fault()
                                .map(fault -> new Warning(Warning.Kind.METADATA, path, fault.toString()))));
        return outcome.note().map(note -> store.put(note.at(path, sight.seen())));
    }

    /** If the file has another's id, and the name that iCloud gives a copy of the note beside it. */
    Optional<ConflictCopy> asNumberedCopy(Path path) {
        return ConflictCopy.numbered(path)
                .filter(copy ->
                        troubles.isCopy(path) && store.at(copy.original()).isPresent());
    }

    /** Missing is not deleted: the note waits for its file, here or anywhere. */
    Optional<Tracked> gone(Path path) {
        troubles.set(path, Optional.empty());
        return store.at(path).map(note -> store.put(note.missing()));
    }

    /** Whether the note's own file no longer holds it. On an unplugged disk it may well, unless this is the very same text. */
    boolean hasLeft(Tracked note, Digest candidate) {
        try {
            Optional<Snapshot> there = Snapshot.of(note.path(), Library.MAX_BYTES);
            if (there.isEmpty()) {
                return !roots.isPaused(note.path())
                        || candidate.equals(note.seen().digest());
            }
            return Text.read(there.get().bytes())
                            .map(Reading::of)
                            .flatMap(Reading::block)
                            .flatMap(Block::id)
                            .filter(id -> !id.equals(note.id()))
                            .isPresent()
                    || (candidate.equals(note.seen().digest())
                            && !there.get().digest().equals(candidate)
                            && !Text.read(there.get().bytes()).orElse("").contains(note.id())
                            && note.claim().idInFile());
        } catch (IOException e) {
            return e instanceof UnfitFileException || Faults.meansAbsent(e);
        }
    }

    private Outcome withMetadata(Sight sight, Block block, Optional<Tracked> here) {
        Optional<Tracked> known = block.id().flatMap(store::withId);
        // A copy that has been there for a while, as in a second work tree, does not inherit the note by outliving it.
        if (known.filter(note -> !note.path().equals(sight.path())
                        && (!(sight.arrived() || !troubles.isCopy(sight.path()))
                                || (note.isLive()
                                        && !hasLeft(note, sight.content().digest()))
                                || areTwinWorkTrees(note.path(), sight.path())))
                .isPresent()) {
            return new Outcome(
                    here,
                    Optional.of(
                            new Warning(
                                    Warning.Kind.DUPLICATE_NOTE,
                                    sight.path(),
                                    "it has the id of the note " + known.get().id()
                                            + ", and is left as it is. `strayctl note track --new-id` makes it a note of its own")));
        }
        Tracked note = known.map(
                        found -> found.path().equals(sight.path()) || (found.isLive() && !troubles.isCopy(sight.path()))
                                ? found
                                : found.with(found.claim().disowned()))
                .or(() -> block.id().isEmpty()
                        ? successorOf(sight, here)
                        : here.filter(old -> !old.claim().idInFile())
                                .map(old -> renamed(old, block.id().get())))
                .orElseGet(() -> Tracked.fresh(
                        block.id().orElseGet(() -> Tracked.newId(store.now())),
                        sight.path(),
                        block.method(),
                        sight.seen()));
        here.filter(old -> !old.id().equals(note.id()) && store.withId(old.id()).isPresent())
                .ifPresent(old -> store.put(old.missing()));
        Labels labels = block.over(note.labels());
        return new Outcome(
                Optional.of(note.with(note.claim().by(block.method(), block.id().isPresent(), sight.path()))
                        .with(labels)),
                Optional.of(
                                new Warning(
                                        Warning.Kind.METADATA,
                                        sight.path(),
                                        "its metadata no longer says sync: false, and it stays private until it says sync: true"))
                        .filter(unused ->
                                labels.sync() != block.over(Labels.NONE).sync()));
    }

    private Outcome withoutMetadata(Sight sight, Optional<Tracked> here) {
        Path path = sight.path();
        Optional<Note.Method> listed = store.isRefused(path) ? Optional.empty() : tomls.methodFor(path);
        if (here.isPresent() && here.get().claim().method().inFile() && listed.isEmpty()) {
            // Taking out just the metadata is a decision. Replacing the whole text, as an agent may, is not.
            boolean untracked = versions.newestBytes(here.get().id())
                    .flatMap(Text::read)
                    .filter(last -> Reading.of(last).block().isPresent()
                            && Metadata.strip(last)
                                    .strip()
                                    .equals(Metadata.strip(sight.text()).strip()))
                    .isPresent();
            return untracked
                    ? Outcome.of(dropped(here))
                    : new Outcome(
                            here.map(note -> note.with(note.claim().disowned())),
                            Optional.of(
                                    new Warning(
                                            Warning.Kind.METADATA,
                                            path,
                                            "the note's metadata is gone, so a move would not be followed. `strayctl note track` puts it back")));
        }
        Optional<Tracked> note =
                listed.isPresent() ? successorOf(sight, here) : here.or(() -> moved(sight, store.live()));
        if (listed.isPresent()) {
            Tracked found =
                    note.orElseGet(() -> Tracked.fresh(Tracked.newId(store.now()), path, listed.get(), sight.seen())
                            .with(Labels.NONE.adding(null, null, null, !resemblesPrivate(sight))));
            return Outcome.of(Optional.of(found.with(found.claim().by(listed.get(), false, path))));
        }
        Optional<Tracked> kept = note.filter(found -> here.isEmpty()
                || tomls.isInDoubt(path)
                || (!found.claim().listedAs().equals(path)
                        && tomls.methodFor(found.claim().listedAs()).isPresent()));
        return Outcome.of(kept.isPresent() ? kept : dropped(here));
    }

    /** Whether it has over half the lines of a private note. Without metadata, nothing else tells a copy of one, or a move with an edit. */
    private boolean resemblesPrivate(Sight sight) {
        return store.live()
                .filter(note -> !note.labels().sync())
                .flatMap(note -> versions.newestBytes(note.id()).flatMap(Text::read).stream())
                .map(text -> linesOf(Metadata.strip(text)))
                .anyMatch(lines -> 2
                                * linesOf(sight.text()).stream()
                                        .filter(lines::contains)
                                        .count()
                        > lines.size());
    }

    private static Set<String> linesOf(String text) {
        return text.lines().map(String::strip).filter(line -> !line.isEmpty()).collect(toSet());
    }

    /** The note that a file without an id continues. A move by copying makes a new note first, which then gives way. */
    private Optional<Tracked> successorOf(Sight sight, Optional<Tracked> here) {
        Stream<Tracked> justDropped = store.trash()
                .filter(note -> note.deleted().orElseThrow().isAfter(store.now().minus(Arrivals.RECENT)));
        boolean vacant = here.filter(note -> note.claim().asked()
                        || !note.labels().adding(null, null, null, true).equals(Labels.NONE)
                        || versions.list(note.id()).size() > 1)
                .isEmpty();
        Optional<Tracked> moved = vacant ? moved(sight, Stream.concat(store.live(), justDropped)) : Optional.empty();
        here.filter(unused -> moved.isPresent()).ifPresent(fresh -> {
            store.announceRemoval(fresh.id());
            store.destroy(fresh, Optional.empty());
        });
        return moved.or(() -> here)
                .or(() -> store.trashedAt(sight.path())
                        .map(old -> old.with(old.claim().disowned())));
    }

    /** The note whose file held exactly these bytes and is gone; of several, the only one with this name. */
    private Optional<Tracked> moved(Sight sight, Stream<Tracked> candidates) {
        List<Tracked> twins = !sight.arrived()
                        || sight.text().isBlank()
                        || BACKUP.matcher(sight.path().getFileName().toString()).find()
                ? List.of()
                : candidates
                        .filter(note ->
                                note.seen().digest().equals(sight.content().digest())
                                        && Files.notExists(note.path(), NOFOLLOW_LINKS)
                                        && !areTwinWorkTrees(note.path(), sight.path()))
                        .toList();
        List<Tracked> best = twins.size() < 2
                ? twins
                : twins.stream()
                        .filter(note -> note.path().endsWith(sight.path().getFileName()))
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
    private Tracked renamed(Tracked note, String id) {
        store.destroy(note, Optional.of(id));
        return note.known(id);
    }

    private Optional<Tracked> dropped(Optional<Tracked> here) {
        here.ifPresent(note -> store.put(note.trashed(store.now())));
        return Optional.empty();
    }
}
