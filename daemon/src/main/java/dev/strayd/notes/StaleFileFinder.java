package dev.strayd.notes;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import dev.strayd.index.IndexedFileStore;
import dev.strayd.scan.ProjectScanner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out which files the {@link NoteIndexer} has to read again. */
record StaleFileFinder(NoteIndexer.Shelves shelves, NoteStore store, Strayfiles tomls) {
    /**
     * What the index and the last reading disagree on: instruction files first, for their history, and an original
     * before its copy.
     */
    List<Path> changedAt(Path spot) {
        Map<Path, IndexedFileStore.SizeAndTime> indexed = shelves.files().signs(spot);
        Map<Path, IndexedFileStore.SizeAndTime> read = shelves.texts().signs(spot);
        // A file that was named itself may have changed without its size or time showing it.
        Map<Boolean, List<Path>> stale = indexed.entrySet().stream()
                .filter(file -> file.getKey().equals(spot) || !file.getValue().equals(read.get(file.getKey())))
                .sorted(comparingLong(file -> file.getValue().modified()))
                .map(Map.Entry::getKey)
                .collect(Collectors.partitioningBy(
                        path -> shelves.agents().locationOf(path).isPresent()));
        List<Path> gone = read.keySet().stream()
                .filter(path -> !indexed.containsKey(path))
                .toList();
        return Stream.of(requireNonNull(stale.get(true)), requireNonNull(stale.get(false)), gone)
                .flatMap(List::stream)
                .toList();
    }

    /** The indexed files that the settings now track and did not, or the reverse. */
    List<Path> reselected() {
        Stream<Path> dropped = store.live()
                .filter(note -> note.lastRead().missing()
                        || (!note.tracking().method().inFile()
                                && !tomls.methodFor(note.tracking().listedAs())
                                        .equals(Optional.of(note.tracking().method()))))
                .map(NoteRow::path);
        Stream<Path> taken = tomls.all().stream()
                .flatMap(StaleFileFinder::entriesOf)
                .map(TrackingPattern::top)
                .distinct()
                .flatMap(top -> shelves.files().signs(top).keySet().stream())
                .filter(this::awaitsTracking);
        return Stream.concat(dropped, taken).toList();
    }

    /** Only the user's own settings reach outside the roots. */
    Stream<Path> outsideRoots() {
        return tomls.all().stream()
                .filter(Strayfile::trusted)
                .flatMap(StaleFileFinder::entriesOf)
                .flatMap(this::filesOf)
                .filter(this::awaitsTracking);
    }

    private Stream<Path> filesOf(TrackingPattern entry) {
        Path named = entry.top().resolve(entry.rest());
        if (Files.isRegularFile(named, NOFOLLOW_LINKS)) {
            return Stream.of(named);
        } else if (shelves.resolver().roots().covers(entry.top())
                || entry.top().getNameCount() == 0
                || !Files.isDirectory(entry.top())) {
            return Stream.empty();
        }
        return ProjectScanner.byProject(
                        entry.top(),
                        shelves.settings().get(),
                        shelves.outputs().writer().stateFiles())
                .values()
                .stream()
                .flatMap(List::stream);
    }

    private boolean awaitsTracking(Path path) {
        return store.at(path).isEmpty()
                && !store.isRefused(path)
                && tomls.methodFor(path).isPresent();
    }

    private static Stream<TrackingPattern> entriesOf(Strayfile toml) {
        return Stream.concat(toml.roots().stream(), toml.directories().stream());
    }
}
