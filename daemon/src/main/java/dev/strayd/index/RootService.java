package dev.strayd.index;

import static java.util.Comparator.comparingInt;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.Settings;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.events.EventBuffer;
import dev.strayd.git.GitConfigFiles;
import dev.strayd.git.GitLayout;
import dev.strayd.scan.ScanPolicy;
import dev.strayd.spec.Event;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Root;
import dev.strayd.spec.Warning;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Adds, removes and rescans roots, and answers questions about them. */
public final class RootService {
    private static final Duration CHECK_PERIOD = Duration.ofSeconds(1);

    /** The result of adding a root; {@code created} is false if the folder was a root already. */
    record AddedRoot(Root root, boolean created) {}

    private final RootStore store;
    private final Watcher watcher;
    private final Worker worker;
    private final StateFiles stateFiles;
    private final EventBuffer events;
    private final Function<RootStore.RootRow, RootIndexer> newIndexer;
    private final List<Consumer<IndexChanges>> listeners = new CopyOnWriteArrayList<>();
    private final Map<Path, RootIndexer> byPath = new ConcurrentSkipListMap<>();

    RootService(
            RootStore store,
            IndexedFileStore files,
            Watcher watcher,
            Worker worker,
            Supplier<Settings> settings,
            Places places,
            AgentRegistry agents,
            EventBuffer events) {
        this.store = store;
        this.watcher = watcher;
        this.worker = worker;
        this.stateFiles = StateFiles.of(places);
        this.events = events;
        Function<Path, ScanPolicy> policyOf = root ->
                ScanPolicy.of(root, settings.get(), byPath.keySet(), stateFiles, agents, GitConfigFiles.of(places));
        this.newIndexer = row ->
                new RootIndexer(row, store, files, watcher, worker, settings, policyOf, events, this::notifyListeners);
        store.all().forEach(this::open);
    }

    /** Scans every root for what changed while the daemon was stopped, and starts the periodic checks. */
    void start() {
        requestScans();
        worker.every(CHECK_PERIOD, () -> byPath.values().forEach(RootIndexer::scanIfDue));
    }

    /** Registers a listener that is told, on the index worker, what each scan changed. */
    public void onChange(Consumer<IndexChanges> listener) {
        listeners.add(listener);
    }

    public List<Root> list() {
        return byPath.values().stream().map(RootIndexer::describe).toList();
    }

    /** Returns a list of the one root at exactly this folder, or an empty list. */
    List<Root> at(Path folder) {
        RootIndexer root = byPath.getOrDefault(folder, byPath.get(RealPaths.ofDirectory(folder)));
        return root == null ? List.of() : List.of(root.describe());
    }

    List<Warning> warnings() {
        return byPath.values().stream()
                .flatMap(root -> root.warnings().stream())
                .toList();
    }

    /** Returns whether the folder is at or under a root. */
    public boolean covers(Path folder) {
        return Stream.iterate(folder, Objects::nonNull, Path::getParent).anyMatch(byPath::containsKey);
    }

    /** Returns whether the path is under an unreachable root, where a missing file must not count as deleted. */
    public boolean isPaused(Path path) {
        return enclosing(path).filter(RootIndexer::isPaused).isPresent();
    }

    /** Returns whether the folder is at or under a root whose disk does not answer. */
    public boolean isHung(Path folder) {
        return byPath.values().stream().anyMatch(root -> folder.startsWith(root.path()) && root.isHung());
    }

    /** Returns the symbolic links that scans skipped in a project, except those in nested repositories. */
    public List<Path> linksUnder(Path project) {
        return byPath.values().stream()
                .flatMap(root -> root.linksUnder(project).stream())
                .filter(link -> Stream.iterate(link.getParent(), folder -> !folder.equals(project), Path::getParent)
                        .noneMatch(GitLayout::isWorkTree))
                .toList();
    }

    /** Adds a folder as a root under its real path, and returns as soon as its scan is queued. */
    synchronized AddedRoot add(Path folder) {
        Path path = requireFolder(folder);
        RootIndexer known = byPath.get(path);
        if (known != null) {
            Root described = known.describe();
            known.requestScan();
            return new AddedRoot(described, false);
        }
        RootIndexer root = open(store.add(path));
        events.publish(Event.Type.ROOT_ADDED, path, null);
        Root described = root.describe();
        root.requestScan();
        enclosing(path).ifPresent(RootIndexer::requestScan);
        return new AddedRoot(described, true);
    }

    /** Removes a root and its files from the index. Nothing on disk changes. */
    synchronized Root remove(long id) {
        RootIndexer root = get(id);
        Root described = root.describe();
        Optional<RootIndexer> outerRoot = enclosing(root.path());
        root.close();
        worker.run(() -> {
            store.remove(id, outerRoot.map(RootIndexer::id));
            byPath.remove(root.path());
            outerRoot.ifPresent(RootIndexer::requestScan);
            IndexChanges removal = IndexChanges.empty();
            removal.changedSubtrees().add(root.path());
            notifyListeners(removal);
        });
        events.publish(Event.Type.ROOT_REMOVED, root.path(), null);
        return described;
    }

    /** Scans a whole root again, and returns when the scan is done. */
    Root rescan(long id) {
        RootIndexer root = get(id);
        worker.run(() -> root.settle(false));
        return root.describe();
    }

    public void requestScans() {
        byPath.values().forEach(RootIndexer::requestScan);
    }

    /** Returns once every change made on disk before the call is in the index. */
    public void settle() {
        boolean eventsComplete = watcher.flush();
        worker.run(() -> byPath.values().forEach(root -> root.settle(eventsComplete)));
    }

    private void notifyListeners(IndexChanges changes) {
        listeners.forEach(listener -> listener.accept(changes));
    }

    private RootIndexer open(RootStore.RootRow row) {
        RootIndexer root = newIndexer.apply(row);
        byPath.put(row.path(), root);
        return root;
    }

    private RootIndexer get(long id) {
        return byPath.values().stream()
                .filter(root -> root.id() == id)
                .findFirst()
                .orElseThrow(() -> ProblemException.notFound(
                        "no_such_root", "there is no root " + id, "`strayctl roots` lists them."));
    }

    private Optional<RootIndexer> enclosing(Path path) {
        return byPath.values().stream()
                .filter(root -> path.startsWith(root.path()) && !path.equals(root.path()))
                .max(comparingInt(root -> root.path().getNameCount()));
    }

    private Path requireFolder(Path folder) {
        try {
            Path real = folder.toRealPath();
            stateFiles.requireOutside(real);
            if (!Files.isDirectory(real)) {
                throw ProblemException.badInput(
                        "not_a_directory", folder + " is not a directory", "Name the folder that holds it.");
            }
            if (!Files.isReadable(real)) {
                throw new AccessDeniedException(real.toString());
            }
            return real;
        } catch (IOException e) {
            throw IoErrors.problem(folder, e);
        }
    }
}
