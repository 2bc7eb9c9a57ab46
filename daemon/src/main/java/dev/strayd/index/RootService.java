package dev.strayd.index;

import static java.util.Comparator.comparingInt;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.Settings;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.events.EventBuffer;
import dev.strayd.git.GitLayout;
import dev.strayd.scan.ScanPolicy;
import dev.strayd.spec.Event;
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

/** What a user can do with roots. */
public final class RootService {
    private static final Duration CHECK_PERIOD = Duration.ofSeconds(1);

    /** A root, and whether it is new. */
    public record AddedRoot(Root root, boolean created) {}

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
            StateFiles stateFiles,
            AgentRegistry agents,
            EventBuffer events) {
        this.store = store;
        this.watcher = watcher;
        this.worker = worker;
        this.stateFiles = stateFiles;
        this.events = events;
        Function<Path, ScanPolicy> policyOf =
                root -> ScanPolicy.of(root, settings.get(), byPath.keySet(), stateFiles, agents);
        this.newIndexer = row ->
                new RootIndexer(row, store, files, watcher, worker, settings, policyOf, events, this::notifyListeners);
        store.all().forEach(this::open);
    }

    /** Catches up with what happened while the daemon was stopped. */
    public void start() {
        requestScans();
        worker.every(CHECK_PERIOD, () -> byPath.values().forEach(RootIndexer::scanIfDue));
    }

    /** Tells the listener, on the index worker, what each scan changed. */
    public void onChange(Consumer<IndexChanges> listener) {
        listeners.add(listener);
    }

    public List<Root> list() {
        return byPath.values().stream().map(RootIndexer::describe).toList();
    }

    /** The root at this path, if there is one. */
    public List<Root> at(Path folder) {
        RootIndexer root = byPath.getOrDefault(folder, byPath.get(RealPaths.ofDirectory(folder)));
        return root == null ? List.of() : List.of(root.describe());
    }

    public List<Warning> warnings() {
        return byPath.values().stream()
                .flatMap(root -> root.warnings().stream())
                .toList();
    }

    /** Whether the folder is at or under a root. */
    public boolean covers(Path folder) {
        return Stream.iterate(folder, Objects::nonNull, Path::getParent).anyMatch(byPath::containsKey);
    }

    /** Whether the path is under a root that is out of reach, so that its absence means nothing. */
    public boolean isPaused(Path path) {
        return enclosing(path).filter(RootIndexer::isPaused).isPresent();
    }

    /** The links that the scans skipped in a project, without those of the repositories inside it. */
    public List<Path> linksUnder(Path project) {
        return byPath.values().stream()
                .flatMap(root -> root.linksUnder(project).stream())
                .filter(link -> Stream.iterate(link.getParent(), folder -> !folder.equals(project), Path::getParent)
                        .noneMatch(GitLayout::isWorkTree))
                .toList();
    }

    /** Returns as soon as the scan is queued. A link is resolved once, here. */
    public synchronized AddedRoot add(Path folder) {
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

    /** Forgets the root's files, and touches none. */
    public synchronized Root remove(long id) {
        RootIndexer root = get(id);
        Root described = root.describe();
        Optional<RootIndexer> outerRoot = enclosing(root.path());
        root.close();
        worker.run(() -> {
            store.remove(id, outerRoot.map(RootIndexer::id));
            byPath.remove(root.path());
            outerRoot.ifPresent(RootIndexer::requestScan);
            IndexChanges removal = IndexChanges.empty();
            removal.spots().add(root.path());
            notifyListeners(removal);
        });
        events.publish(Event.Type.ROOT_REMOVED, root.path(), null);
        return described;
    }

    /** Returns when the scan is done. */
    public Root rescan(long id) {
        RootIndexer root = get(id);
        worker.run(() -> root.settle(false));
        return root.describe();
    }

    public void requestScans() {
        byPath.values().forEach(RootIndexer::requestScan);
    }

    /** Returns once every change so far is in the index. */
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
