package dev.strayd.notes;

import dev.strayd.git.WorkTree;
import dev.strayd.spec.Hit;
import dev.strayd.store.Page;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/** Recognises the same file in several work trees of one repository, so that it counts once. */
final class WorkTreeCopies {
    /** What the hits for one file have in common in all work trees that share the passage. */
    private record HitKey(Path repository, Path file, String snippet) {}

    private WorkTreeCopies() {}

    /** Returns whether two paths are in two work trees of one repository, where an absent file has not moved. */
    static boolean inSiblingTrees(Path first, Path second) {
        List<WorkTree> trees = Stream.of(first, second)
                .flatMap(path -> WorkTree.containing(path).stream())
                .distinct()
                .toList();
        return trees.size() == 2
                && trees.get(0).commonDirectory().equals(trees.get(1).commonDirectory());
    }

    /** Returns the paths that a file has in the repository's other work trees, whether or not they exist. */
    static List<Path> elsewhere(Path file) {
        return WorkTree.containing(file).stream()
                .flatMap(tree -> tree.siblings().stream()
                        .filter(other -> !other.top().equals(tree.top()))
                        .map(other -> other.top().resolve(tree.top().relativize(file))))
                .toList();
    }

    /** Returns the path that a file of a linked work tree has in the main one. */
    static Optional<Path> inMainTree(Path file) {
        return WorkTree.containing(file)
                .filter(WorkTree::isLinked)
                .flatMap(tree ->
                        tree.main().map(main -> main.top().resolve(tree.top().relativize(file))));
    }

    /** Returns a page of hits in which a shared passage comes once: in the note, or else in the main work tree. */
    static List<Hit> distinctHits(Page page, Function<Page, List<Hit>> search) {
        long wanted = (long) page.offset() + page.limit();
        var trees = new HashMap<Path, Optional<WorkTree>>();
        Function<Hit, Optional<WorkTree>> treeOf =
                hit -> trees.computeIfAbsent(hit.path().resolveSibling(""), WorkTree::containing);
        Comparator<Hit> preferred = Comparator.comparing((Hit hit) -> hit.note() == null)
                .thenComparing(
                        hit -> treeOf.apply(hit).filter(WorkTree::isLinked).isPresent());
        for (long limit = wanted + 1; ; limit *= 4) {
            List<Hit> hits = search.apply(new Page((int) Math.min(limit, Integer.MAX_VALUE), 0));
            var distinct = new LinkedHashMap<HitKey, Hit>();
            hits.forEach(hit -> distinct.merge(keyOf(hit, treeOf.apply(hit)), hit, BinaryOperator.minBy(preferred)));
            if (distinct.size() > wanted || hits.size() < limit) {
                return page.of(List.copyOf(distinct.values()));
            }
        }
    }

    private static HitKey keyOf(Hit hit, Optional<WorkTree> tree) {
        return tree.map(found -> new HitKey(found.commonDirectory(), found.top().relativize(hit.path()), hit.snippet()))
                .orElse(new HitKey(hit.path(), hit.path(), ""));
    }
}
