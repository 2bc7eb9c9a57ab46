package dev.strayd.reconcile;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.strayd.disk.RealPaths;
import dev.strayd.spec.ProblemException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Tells which file feeds which, through mirrors and rules alike. Files are compared by their real paths. */
public final class OutputGraph {
    private final List<Function<Path, Set<Path>>> feeds;

    /** Creates a graph from functions that each give the outputs that one job makes from a file. */
    OutputGraph(List<Function<Path, Set<Path>>> feeds) {
        this.feeds = feeds;
    }

    /** Returns this graph with the dependencies of a job that is about to be set up. */
    public OutputGraph with(Function<Path, Set<Path>> outputsFedBy) {
        return new OutputGraph(
                Stream.concat(feeds.stream(), Stream.of(outputsFedBy)).toList());
    }

    /** Refuses a mirror whose target would feed its own source. */
    public void requireNoCycle(Path source, Path target) {
        with(file -> file.equals(source) ? Set.of(target) : Set.of()).requireNoCycle(List.of(source));
    }

    /** Throws if one of the files feeds itself, and names every file on the way round. */
    public void requireNoCycle(Collection<Path> files) {
        for (Path file : files) {
            Optional<List<Path>> cycle = cycleThrough(RealPaths.of(file));
            if (cycle.isPresent()) {
                String path = cycle.get().stream().map(Path::toString).collect(joining(" -> "));
                String remedy =
                        "A file cannot be made from itself. Remove one of the mirrors, or take its target out of the rules.";
                throw ProblemException.conflict(
                        "cycle", "these files would feed each other in a cycle: " + path, remedy);
            }
        }
    }

    /** Returns the shortest cycle that starts and ends at a file, found by a breadth-first search. */
    private Optional<List<Path>> cycleThrough(Path start) {
        var reachedFrom = new HashMap<Path, Path>();
        var pending = new ArrayDeque<>(List.of(start));
        while (!pending.isEmpty() && !reachedFrom.containsKey(start)) {
            Path file = pending.remove();
            feeds.stream()
                    .flatMap(job -> job.apply(file).stream())
                    .map(RealPaths::of)
                    .sorted()
                    .forEach(output -> {
                        if (reachedFrom.putIfAbsent(output, file) == null) {
                            pending.add(output);
                        }
                    });
        }
        if (!reachedFrom.containsKey(start)) {
            return Optional.empty();
        }
        var cycle = new ArrayDeque<>(List.of(start));
        do {
            cycle.addFirst(requireNonNull(reachedFrom.get(cycle.getFirst())));
        } while (!cycle.getFirst().equals(start));
        return Optional.of(List.copyOf(cycle));
    }
}
