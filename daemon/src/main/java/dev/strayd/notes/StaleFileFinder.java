package dev.strayd.notes;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.config.Settings;
import dev.strayd.disk.StateFiles;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.index.IndexedFileStore.SizeAndTime;
import dev.strayd.index.RootService;
import dev.strayd.scan.ProjectScanner;
import dev.strayd.search.SearchIndex;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out which files the {@link NoteIndexer} has to read again. */
final class StaleFileFinder {
    private final NoteStore store;
    private final StrayfileStore strayfiles;
    private final IndexedFileStore files;
    private final SearchIndex searchIndex;
    private final RootService roots;
    private final AgentRegistry agents;
    private final Supplier<Settings> settings;
    private final StateFiles stateFiles;

    StaleFileFinder(
            NoteStore store,
            StrayfileStore strayfiles,
            IndexedFileStore files,
            SearchIndex searchIndex,
            RootService roots,
            AgentRegistry agents,
            Supplier<Settings> settings,
            StateFiles stateFiles) {
        this.store = store;
        this.strayfiles = strayfiles;
        this.files = files;
        this.searchIndex = searchIndex;
        this.roots = roots;
        this.agents = agents;
        this.settings = settings;
        this.stateFiles = stateFiles;
    }

    /**
     * Returns the files at or under a path that have changed or gone since they were read. Files for agents come
     * first, so that no version of them is missed, and older files before newer, so that an original precedes its copy.
     */
    List<Path> changedUnder(Path top) {
        Map<Path, SizeAndTime> indexed = files.sizesAndTimes(top);
        Map<Path, SizeAndTime> read = searchIndex.sizesAndTimes(top);
        Set<Path> withHistory = searchIndex.withModes(top);
        Predicate<Path> isForAgents = path -> agents.locationOf(path).isPresent()
                || agents.items().kindOf(path).isPresent();
        // If top is itself a file, it may have changed without its size or time showing it.
        // A file that version 0.1.0 read may lack its first version.
        Map<Boolean, List<Path>> byUrgency = indexed.entrySet().stream()
                .filter(file -> file.getKey().equals(top)
                        || !file.getValue().equals(read.get(file.getKey()))
                        || (!withHistory.contains(file.getKey()) && isForAgents.test(file.getKey())))
                .sorted(comparingLong(file -> file.getValue().modified()))
                .map(Map.Entry::getKey)
                .collect(Collectors.partitioningBy(isForAgents));
        var stale = new ArrayList<>(requireNonNull(byUrgency.get(true)));
        stale.addAll(requireNonNull(byUrgency.get(false)));
        read.keySet().stream().filter(path -> !indexed.containsKey(path)).forEach(stale::add);
        return stale;
    }

    /** Returns the files that a {@code strayfiles.toml} has started or stopped tracking, and all missing notes. */
    List<Path> withChangedTracking() {
        Stream<NoteRow> dropped = store.live().filter(note -> note.isMissing() || isUnlisted(note));
        Stream<Path> added = strayfiles.all().stream()
                .flatMap(Strayfile::trackingPatterns)
                .map(TrackingPattern::top)
                .distinct()
                .flatMap(top -> files.documents(top).stream())
                .filter(this::awaitsTracking);
        return Stream.concat(dropped.map(NoteRow::path), added).toList();
    }

    /** Returns the files that the user's own TOML file, which alone may reach outside the roots, has yet to track. */
    Stream<Path> newOutsideRoots() {
        return strayfiles.all().stream()
                .filter(Strayfile::trusted)
                .flatMap(Strayfile::trackingPatterns)
                .flatMap(this::filesOf)
                .filter(this::awaitsTracking);
    }

    private Stream<Path> filesOf(TrackingPattern pattern) {
        Path top = pattern.top();
        Path named = top.resolve(pattern.rest());
        if (Files.isRegularFile(named, NOFOLLOW_LINKS)) {
            return Stream.of(named);
        } else if (roots.covers(top) || top.getNameCount() == 0 || !Files.isDirectory(top)) {
            return Stream.empty();
        }
        return new ProjectScanner(agents, stateFiles)
                .byProject(top, settings.get()).values().stream().flatMap(List::stream);
    }

    private boolean isUnlisted(NoteRow note) {
        return !note.method().inFile() && !strayfiles.methodFor(note.listedAs()).equals(Optional.of(note.method()));
    }

    private boolean awaitsTracking(Path path) {
        return store.at(path).isEmpty()
                && !store.isUntracked(path)
                && strayfiles.methodFor(path).isPresent();
    }
}
