package dev.strayd.index;

import static java.util.Comparator.comparingInt;

import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.git.GitLayout;
import dev.strayd.spec.Event;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Root;
import dev.strayd.spec.Warning;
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
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What a user can do with roots. */
public final class RootService {
    private static final Duration TICK = Duration.ofSeconds(1);

    /** A root, and whether it is new. */
    public record Added(Root root, boolean created) {}

    private final Surroundings around;
    private final Map<Path, RootIndexer> byPath = new ConcurrentSkipListMap<>();

    public RootService(Surroundings around) {
        this.around = around;
        around.roots().all().forEach(this::open);
    }

    /** Catches up with what happened while the daemon was stopped. */
    public void start() {
        requestScans();
        around.worker().every(TICK, () -> byPath.values().forEach(RootIndexer::tick));
    }

    /** Tells the listener, on the index worker, what each scan changed. */
    public void onChange(Consumer<IndexChanges> listener) {
        around.listeners().add(listener);
    }

    public List<Root> list() {
        return byPath.values().stream().map(RootIndexer::describe).toList();
    }

    /** The root at this path, if there is one. */
    public List<Root> at(Path folder) {
        return Stream.ofNullable(byPath.getOrDefault(folder, byPath.get(RealPaths.ofDirectory(folder))))
                .map(RootIndexer::describe)
                .toList();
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
    public synchronized Added add(Path folder) {
        Path path = requireFolder(folder);
        RootIndexer known = byPath.get(path);
        RootIndexer root = known == null ? open(around.roots().add(path)) : known;
        if (known == null) {
            around.events().publish(Event.Type.ROOT_ADDED, path, null);
        }
        Root described = root.describe();
        root.requestScan();
        if (known == null) {
            enclosing(path).ifPresent(RootIndexer::requestScan);
        }
        return new Added(described, known == null);
    }

    /** Forgets the root's files, and touches none. */
    public synchronized Root remove(long id) {
        RootIndexer root = get(id);
        Root described = root.describe();
        Optional<RootIndexer> heir = enclosing(root.path());
        root.close();
        around.worker().run(() -> {
            around.roots().remove(id, heir.map(RootIndexer::id));
            byPath.remove(root.path());
            heir.ifPresent(RootIndexer::requestScan);
            IndexChanges removal = IndexChanges.empty();
            removal.spots().add(root.path());
            around.scanned().accept(removal);
        });
        around.events().publish(Event.Type.ROOT_REMOVED, root.path(), null);
        return described;
    }

    /** Returns when the scan is done. */
    public Root rescan(long id) {
        RootIndexer root = get(id);
        around.worker().run(() -> root.settle(false));
        return root.describe();
    }

    public void requestScans() {
        byPath.values().forEach(RootIndexer::requestScan);
    }

    /** Returns once every change so far is in the index. */
    public void settle() {
        boolean heardAll = around.watcher().flush();
        around.worker().run(() -> byPath.values().forEach(root -> root.settle(heardAll)));
    }

    private RootIndexer open(RootStore.Row row) {
        var root = new RootIndexer(row, around, byPath::keySet);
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
            around.stateFiles().requireOutside(real);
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
