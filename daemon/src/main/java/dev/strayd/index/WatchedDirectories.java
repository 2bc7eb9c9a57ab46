package dev.strayd.index;

import static java.util.stream.Collectors.groupingBy;

import dev.strayd.git.WorkTree;
import dev.strayd.scan.DirectoryScanState;
import dev.strayd.scan.ScanResult;
import dev.strayd.spec.Warning;
import dev.strayd.store.Subtree;
import dev.strayd.watch.Watcher;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tracks one root's watched directories and their scan warnings. Only the index worker may update them. */
final class WatchedDirectories {
    private static final Logger LOG = LoggerFactory.getLogger(WatchedDirectories.class);

    private final Watcher.Watch watch;
    private final Map<String, DirectoryScanState> folders = new HashMap<>();
    private final NavigableSet<String> sortedFolders = new TreeSet<>();
    private final List<ScanResult.OuterIgnoreFile> ignoreFiles = new ArrayList<>();

    // The map of warnings is concurrent, because request threads read it.
    private final NavigableMap<String, List<Warning>> warnings = new ConcurrentSkipListMap<>();

    WatchedDirectories(Watcher.Watch watch) {
        this.watch = watch;
    }

    int size() {
        return folders.size();
    }

    Optional<DirectoryScanState> parentState(Path entry) {
        return Optional.ofNullable(entry.getParent()).map(parent -> folders.get(parent.toString()));
    }

    boolean knows(Path path) {
        return folders.containsKey(path.toString()) || warnings.containsKey(path.toString());
    }

    List<Warning> warnings() {
        return warnings.values().stream().flatMap(List::stream).toList();
    }

    List<Path> linksUnder(Path folder) {
        Subtree below = Subtree.of(folder);
        return warnings.subMap(below.from(), below.to()).values().stream()
                .flatMap(List::stream)
                .filter(warning -> warning.kind() == Warning.Kind.SYMLINK)
                .map(Warning::path)
                .toList();
    }

    /** Returns the files and folders to rescan after some paths changed. No result lies inside another result. */
    List<Path> subtreesToScan(Collection<Path> hints) {
        var subtrees = new HashSet<Path>();
        var governed = new HashMap<Path, List<Path>>();
        ignoreFiles.stream()
                .filter(file -> hints.contains(file.file()))
                .forEach(file -> governed.computeIfAbsent(file.file(), unused -> new ArrayList<>())
                        .add(file.governs()));
        for (Path hint : hints) {
            boolean inside = parentState(hint).isPresent();
            // An excludes file may lie anywhere, also among the scanned ones.
            subtrees.addAll(governed.getOrDefault(hint, List.of()));
            if (inside && (hint.endsWith(".gitignore") || hint.endsWith(".git"))) {
                subtrees.add(hint.getParent());
            } else if (inside || folders.containsKey(hint.toString())) {
                subtrees.add(hint);
            } else {
                ignoreFiles.stream()
                        .filter(file -> file.file().startsWith(hint))
                        .forEach(file -> subtrees.add(file.governs()));
            }
        }
        return subtrees.stream()
                .filter(path -> Stream.iterate(path.getParent(), Objects::nonNull, Path::getParent)
                        .noneMatch(subtrees::contains))
                .sorted()
                .toList();
    }

    /**
     * Returns the projects that a scan's result takes away, and the linked work trees that it adds. Either may have
     * findings without having any indexed file. Call this before {@link #update}.
     */
    List<Path> projectsComingOrGoing(Path scanned, ScanResult result) {
        Stream<String> gone = Subtree.of(scanned).among(sortedFolders).stream()
                .filter(folder -> isProject(folder, folders) && !isProject(folder, result.folders));
        Stream<Path> added = result.folders.keySet().stream()
                .filter(folder -> isProject(folder, result.folders) && !isProject(folder, folders))
                .map(Path::of)
                .filter(top -> WorkTree.at(top).filter(WorkTree::isLinked).isPresent());
        return Stream.concat(gone.map(Path::of), added).toList();
    }

    private static boolean isProject(String folder, Map<String, DirectoryScanState> states) {
        DirectoryScanState state = states.get(folder);
        return state != null && state.project().toString().equals(folder);
    }

    /** Replaces what is known at and below a path with a scan's result, and unwatches folders that are gone. */
    void update(Path scanned, ScanResult result) {
        Subtree subtree = Subtree.of(scanned);
        var dropped = new HashSet<Path>();
        for (String folder : subtree.among(sortedFolders)) {
            if (!result.folders.containsKey(folder)) {
                folders.remove(folder);
                sortedFolders.remove(folder);
                dropped.add(Path.of(folder));
            }
        }
        result.folders.forEach((folder, state) -> {
            if (folders.put(folder, state) == null) {
                sortedFolders.add(folder);
            }
        });
        if (!dropped.isEmpty() || !result.folders.isEmpty()) {
            Predicate<ScanResult.OuterIgnoreFile> rescanned =
                    file -> file.governs().startsWith(scanned);
            ignoreFiles.stream().filter(rescanned).forEach(file -> dropped.add(file.watched()));
            ignoreFiles.removeIf(rescanned);
            ignoreFiles.addAll(result.ruleFiles);
            ignoreFiles.forEach(file -> dropped.remove(file.watched()));
        }
        dropped.removeIf(directory -> folders.containsKey(directory.toString()));
        dropped.forEach(watch::remove);
        updateWarnings(subtree, result.warnings);
    }

    private void updateWarnings(Subtree subtree, Collection<Warning> found) {
        Map<String, List<Warning>> now =
                found.stream().collect(groupingBy(warning -> warning.path().toString()));
        subtree.among(warnings.navigableKeySet()).stream()
                .filter(path -> !now.containsKey(path))
                .forEach(warnings::remove);
        now.forEach((path, current) -> {
            if (!current.equals(warnings.put(path, current))) {
                current.forEach(warning -> LOG.warn("{}: {}", path, warning.message()));
            }
        });
    }
}
