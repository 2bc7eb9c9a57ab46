package dev.strayd.notes;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.disk.Content;
import dev.strayd.disk.Digest;
import dev.strayd.disk.FileChangedException;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.FileStat;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.search.SearchIndex;
import dev.strayd.spec.Warning;
import dev.strayd.text.Text;
import dev.strayd.watch.OpenWriters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One reading of one file: which note it is, its new version, and what the search is to know of it.
 *
 * @param identify {@link NoteResolver#identify}, with whatever has to be written when a note has moved
 */
record FileIngester(
        NoteResolver resolver,
        StateFiles stateFiles,
        AgentRegistry agents,
        RecentFiles recentFiles,
        Function<NoteResolver.ObservedFile, Optional<NoteRow>> identify) {
    /** Empty if no file that may be read is there. */
    Optional<SearchIndex.Entry> take(Path path, boolean indexed) throws IOException {
        FileStat stat = FileStat.of(path).orElse(null);
        if (stat == null || stat.type() != FileStat.Type.FILE || stateFiles.contains(RealPaths.of(path))) {
            return Optional.empty();
        }
        Instant modified = stat.modified().toInstant().truncatedTo(ChronoUnit.MILLIS);
        Optional<Content> content = stat.size() > NoteIndexer.MAX_BYTES
                ? Optional.empty()
                : FileSnapshot.of(path, NoteIndexer.MAX_BYTES).map(FileSnapshot::content);
        // Half a save is no version, and would look like a note without its metadata.
        if (modified.isAfter(resolver.store().now().minus(RecentFiles.RECENT)) && OpenWriters.overlapped(path, stat)) {
            throw new FileChangedException(path);
        }
        Optional<String> text = content.flatMap(found -> Text.read(found.bytes()));
        Optional<NoteRow> note = text.isEmpty()
                ? unreadable(path)
                : identify.apply(new NoteResolver.ObservedFile(
                        path,
                        content.orElseThrow(),
                        text.get(),
                        modified,
                        recentFiles.note(path, content.orElseThrow().digest())));
        boolean instructions = agents.locationOf(path).isPresent();
        if (content.isPresent() && (note.isPresent() || (instructions && indexed))) {
            if (instructions) {
                continueHistory(path, content.get().digest(), note);
            }
            resolver.versions().record(note.map(NoteRow::id).orElse(path.toString()), content.get());
        }
        return Optional.of(new SearchIndex.Entry(
                path,
                instructions,
                new IndexedFileStore.SizeAndTime(stat.size(), modified.toEpochMilli()),
                namesOf(path, note),
                text.orElse("")));
    }

    private Optional<NoteRow> unreadable(Path path) {
        Optional<NoteRow> note = resolver.store().at(path);
        if (note.isPresent()) {
            resolver.warningStore()
                    .set(
                            path,
                            Optional.of(
                                    new Warning(
                                            Warning.Kind.METADATA,
                                            path,
                                            "the note is over 4 MiB or no longer text, so it gets no versions and is not synced")));
        }
        return note;
    }

    /** An instruction file has a history whether it is a note or not, and keeps it as that changes. */
    private void continueHistory(Path path, Digest digest, Optional<NoteRow> note) {
        if (note.isPresent()) {
            resolver.versions().adopt(path, note.get().id());
        } else {
            resolver.versions()
                    .inherit(
                            path,
                            digest,
                            resolver.store().trashedAt(path).map(NoteRow::id),
                            former ->
                                    Files.notExists(former) && !resolver.roots().isPaused(former));
        }
    }

    private static String namesOf(Path path, Optional<NoteRow> note) {
        var names = new ArrayList<>(List.of(path.getFileName().toString()));
        note.ifPresent(found -> {
            Stream.of(found.lastRead().title(), found.labels().alias())
                    .filter(Objects::nonNull)
                    .forEach(names::add);
            names.addAll(found.labels().tags());
        });
        return String.join(" ", names);
    }
}
