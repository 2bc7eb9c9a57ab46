package dev.strayd.notes;

import dev.strayd.git.WorkTree;
import dev.strayd.index.RootService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Hands the notes of a removed work tree to the repository's other trees. It runs on the notes worker. */
final class RemovedTreeCleaner {
    private final LinkedTreeStore trees;
    private final NoteStore store;
    private final HistoryStore history;
    private final StrayfileStore strayfiles;
    private final RootService roots;

    RemovedTreeCleaner(
            LinkedTreeStore trees,
            NoteStore store,
            HistoryStore history,
            StrayfileStore strayfiles,
            RootService roots) {
        this.trees = trees;
        this.store = store;
        this.history = history;
        this.strayfiles = strayfiles;
        this.roots = roots;
    }

    /** Cleans up after each removed tree, and returns the paths that its notes have now, which must be read. */
    List<Path> clean() {
        var moved = new ArrayList<Path>();
        for (WorkTree tree : trees.vanished()) {
            List<WorkTree> others = tree.siblings();
            if (!others.isEmpty() && isRemoved(tree, others)) {
                store.live()
                        .filter(note -> note.path().startsWith(tree.top()) && Files.notExists(note.path()))
                        .toList()
                        .forEach(note -> handOver(note, tree, others).ifPresent(moved::add));
                strayfiles.forgetIf(path -> path.startsWith(tree.top()) && Files.notExists(path));
                trees.forget(tree);
            }
        }
        return moved;
    }

    /** Tells a removed tree from one that was moved, whose notes follow it, and from one on an unplugged disk. */
    private boolean isRemoved(WorkTree tree, List<WorkTree> others) {
        boolean deletedByHand = Files.notExists(tree.top())
                && Files.exists(tree.top().resolveSibling(""))
                && !roots.isPaused(tree.top());
        return (Files.notExists(tree.gitDirectory()) || deletedByHand)
                && others.stream().noneMatch(other -> other.gitDirectory().equals(tree.gitDirectory()));
    }

    /** Moves a note to a tree that has its file. Failing that it waits in the first tree, unless Git has all of it. */
    private Optional<Path> handOver(NoteRow note, WorkTree removed, List<WorkTree> others) {
        Path name = removed.top().relativize(note.path());
        Optional<WorkTree> heir = others.stream()
                .filter(tree -> isVacantCopy(tree.top().resolve(name)))
                .findFirst();
        if (heir.isEmpty() && note.isAsFound() && history.list(note.id()).size() <= 1) {
            store.destroy(note, Optional.empty());
            return Optional.empty();
        }
        Path path = heir.orElse(others.get(0)).top().resolve(name);
        store.put(note.liveAt(path, note.lastRead())
                .disowned()
                .trackedBy(note.method(), note.tracking().idInFile(), path)
                .missing());
        return Optional.of(path);
    }

    private boolean isVacantCopy(Path path) {
        return Files.exists(path) && store.at(path).isEmpty();
    }
}
