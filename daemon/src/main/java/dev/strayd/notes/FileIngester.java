package dev.strayd.notes;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.disk.Digest;
import dev.strayd.disk.FileChangedException;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.FileStat;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.index.IndexedFileStore.SizeAndTime;
import dev.strayd.notes.NoteResolver.ObservedFile;
import dev.strayd.search.SearchIndex.IndexedText;
import dev.strayd.spec.IndexedFile;
import dev.strayd.text.Text;
import dev.strayd.watch.OpenWriters;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads one file: works out which note it is, records its new version, and returns its text for the search index. */
final class FileIngester {
    private final NoteStore store;
    private final HistoryStore history;
    private final NoteResolver resolver;
    private final RecentFiles recentFiles;
    private final NoteWriter writer;
    private final GitAuthorship git;
    private final LinkedTreeStore trees;
    private final StateFiles stateFiles;
    private final AgentRegistry agents;

    FileIngester(
            NoteStore store,
            HistoryStore history,
            NoteResolver resolver,
            RecentFiles recentFiles,
            NoteWriter writer,
            GitAuthorship git,
            LinkedTreeStore trees,
            StateFiles stateFiles,
            AgentRegistry agents) {
        this.git = git;
        this.trees = trees;
        this.store = store;
        this.history = history;
        this.resolver = resolver;
        this.recentFiles = recentFiles;
        this.writer = writer;
        this.stateFiles = stateFiles;
        this.agents = agents;
    }

    /**
     * Returns empty if the path is not a regular file, or belongs to the daemon's own state.
     *
     * @param kind the file's kind in the index, if it is there
     * @param named whether the user has named this file, so that it may be a note whatever its kind
     */
    Optional<IndexedText> ingest(Path path, Optional<IndexedFile.Kind> kind, boolean named) throws IOException {
        FileStat stat = FileStat.of(path).orElse(null);
        if (stat == null || stat.type() != FileStat.FileType.FILE || stateFiles.contains(RealPaths.of(path))) {
            return Optional.empty();
        }
        Instant modified = stat.modified().toInstant().truncatedTo(ChronoUnit.MILLIS);
        Optional<FileContent> content = stat.size() > NoteFiles.MAX_BYTES
                ? Optional.empty()
                : FileSnapshot.of(path, NoteFiles.MAX_BYTES).map(FileSnapshot::content);
        // A half-written file must not become a version, and would look like a note that has lost its metadata.
        if (modified.isAfter(store.now().minus(RecentFiles.MAX_AGE)) && OpenWriters.mayBePartial(path, stat)) {
            throw new FileChangedException(path);
        }
        Optional<String> text = content.flatMap(found -> Text.read(found.bytes()));
        var sizeAndTime = new SizeAndTime(stat.size(), modified.toEpochMilli());
        if (kind.filter(found -> !found.isDocument()).isPresent()
                && !named
                && store.at(path).isEmpty()) {
            // Such a file may hold secrets or be a generated copy, so it gets a history and is not searched.
            content.ifPresent(found -> {
                continueHistory(path, found.digest(), Optional.empty());
                addVersion(path, found, Optional.empty());
            });
            return Optional.of(new IndexedText(path, false, sizeAndTime, "", ""));
        }
        Optional<NoteRow> note = text.isEmpty()
                ? resolver.markUnreadable(path)
                : identify(path, content.orElseThrow(), text.get(), modified);
        boolean instructions = kind.map(found -> found == IndexedFile.Kind.INSTRUCTIONS)
                .orElseGet(() -> agents.locationOf(path).isPresent());
        boolean forAgents = instructions || isItem(path);
        if (content.isPresent() && (note.isPresent() || (forAgents && kind.isPresent()))) {
            if (forAgents) {
                continueHistory(path, content.get().digest(), note);
            }
            addVersion(path, content.get(), note);
        }
        return Optional.of(new IndexedText(path, instructions, sizeAndTime, namesOf(path, note), text.orElse("")));
    }

    boolean isItem(Path path) {
        return agents.items().kindOf(path).isPresent();
    }

    /** Records that a file has vanished. Returns a new file with its note's bytes, as a move may start with a copy. */
    Optional<Path> markAbsent(Path path) {
        return resolver.markMissing(path)
                .or(() -> store.trashedAt(path))
                .flatMap(note -> recentFiles.withDigest(note.digest()))
                .filter(copy -> !copy.equals(path));
    }

    private Optional<NoteRow> identify(Path path, FileContent content, String text, Instant modified) {
        boolean isNew = recentFiles.rememberIfNew(path, content.digest());
        Optional<NoteRow> note = resolver.identify(new ObservedFile(path, content.digest(), text, modified, isNew));
        note.ifPresent(found -> trees.rememberTreeOf(path));
        if (note.isPresent() && writer.updateEntryAfterMove(note.get(), git::tracks)) {
            store.put(note.get().trackedBy(note.get().method(), false, path));
        }
        return note;
    }

    /** Adds a version, marked as Git's if Git put it there. So is one of a file whose note awaits another branch. */
    private void addVersion(Path path, FileContent content, Optional<NoteRow> note) {
        String subject = note.map(NoteRow::id).orElse(path.toString());
        boolean fromGit = (note.isPresent()
                        ? history.wouldChange(subject, content.digest())
                        : store.at(path).isPresent())
                && git.wrote(path, content.bytes());
        history.add(subject, content, store.now(), fromGit ? HistoryStore.GIT : null);
    }

    /** Carries an instruction file's history over when the file becomes a note, stops being one, or moves. */
    private void continueHistory(Path path, Digest digest, Optional<NoteRow> note) {
        if (note.isPresent()) {
            history.mergeIntoNote(path, note.get().id());
        } else {
            history.inherit(path, digest, store.trashedAt(path).map(NoteRow::id), resolver::isDeleted);
        }
    }

    private static String namesOf(Path path, Optional<NoteRow> note) {
        var names = new ArrayList<>(List.of(path.getFileName().toString()));
        note.map(found -> found.lastRead().title()).ifPresent(names::add);
        note.map(found -> found.labels().alias()).ifPresent(names::add);
        note.ifPresent(found -> names.addAll(found.labels().tags()));
        return String.join(" ", names);
    }
}
