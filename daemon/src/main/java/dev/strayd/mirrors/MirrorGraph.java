package dev.strayd.mirrors;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.strayd.spec.Mirror;
import dev.strayd.spec.ProblemException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Treats mirrors as a graph from sources to targets, in which a target has one source and no cycle is allowed. */
final class MirrorGraph {
    private MirrorGraph() {}

    static Map<Path, Mirror> byTarget(List<Mirror> mirrors) {
        return mirrors.stream().collect(toMap(Mirror::target, mirror -> mirror));
    }

    static void requireFree(List<Mirror> existing, Path source, List<Path> targets) {
        Map<Path, Mirror> byTarget = byTarget(existing);
        var seen = new HashSet<Path>();
        for (Path target : targets) {
            if (!seen.add(target)) {
                throw ProblemException.badInput(
                        "repeated_target", target + " is named twice", "Name each target once.");
            }
            requireFree(byTarget, source, target);
        }
    }

    static void requireFree(Map<Path, Mirror> byTarget, Path source, Path target) {
        requireUnclaimed(byTarget.get(target), source);
        Optional<List<Path>> cycle = cycleWith(byTarget, source, target);
        if (cycle.isPresent()) {
            String chain = cycle.get().stream().map(Path::toString).collect(joining(" -> "));
            String remedy =
                    "Mirrors go one way. `strayctl drift adopt` carries an edit of a target back to its source.";
            throw ProblemException.conflict("cycle", "that would make a cycle: " + chain, remedy);
        }
    }

    /** Returns the files in the cycle that a new mirror would close, found by following sources upstream. */
    static Optional<List<Path>> cycleWith(Map<Path, Mirror> byTarget, Path source, Path target) {
        var chain = new ArrayDeque<>(List.of(source, target));
        while (!chain.getFirst().equals(target)) {
            Mirror up = byTarget.get(chain.getFirst());
            if (up == null) {
                return Optional.empty();
            }
            chain.addFirst(up.source());
        }
        return Optional.of(List.copyOf(chain));
    }

    static List<Mirror> upstreamFirst(List<Mirror> mirrors) {
        Map<Path, Mirror> byTarget = byTarget(mirrors);
        ToLongFunction<Mirror> depth =
                mirror -> Stream.iterate(mirror, Objects::nonNull, down -> byTarget.get(down.source()))
                        .count();
        return mirrors.stream().sorted(comparingLong(depth)).toList();
    }

    private static void requireUnclaimed(@Nullable Mirror owner, Path source) {
        if (owner == null) {
            return;
        }
        if (owner.source().equals(source)) {
            String remedy = "`strayctl mirror sync " + owner.id() + "` copies it again.";
            throw ProblemException.conflict("mirror_exists", owner.target() + " already mirrors " + source, remedy);
        }
        String remedy = "A target has one source. `strayctl mirror rm " + owner.id() + "` frees it.";
        throw ProblemException.conflict(
                "second_source", owner.target() + " already has a source, " + owner.source(), remedy);
    }
}
