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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules on which mirrors may exist together: one source per target, no cycle, a limit on targets. */
final class Topology {
    private Topology() {}

    static void requireRoomFor(List<Mirror> existing, Path source, List<Path> targets, int maxTargets) {
        Map<Path, Mirror> byTarget = existing.stream().collect(toMap(Mirror::target, mirror -> mirror));
        var seen = new HashSet<Path>();
        for (Path target : targets) {
            if (!seen.add(target)) {
                throw ProblemException.badInput(
                        "repeated_target", target + " is named twice", "Name each target once.");
            }
            requireUnclaimed(byTarget.get(target), source);
            requireNoCycle(byTarget, source, target);
        }
        long total = targets.size()
                + existing.stream()
                        .filter(mirror -> mirror.source().equals(source))
                        .count();
        if (total > maxTargets) {
            throw ProblemException.conflict(
                    "too_many_targets",
                    source + " would have " + total + " targets, and the limit is " + maxTargets,
                    "Raise mirrors.max_targets in config.yml, or remove a mirror.");
        }
    }

    static List<Mirror> upstreamFirst(List<Mirror> mirrors) {
        Map<Path, Mirror> byTarget = mirrors.stream().collect(toMap(Mirror::target, mirror -> mirror));
        return mirrors.stream()
                .sorted(comparingLong(
                        mirror -> Stream.iterate(mirror, Objects::nonNull, down -> byTarget.get(down.source()))
                                .count()))
                .toList();
    }

    private static void requireUnclaimed(@Nullable Mirror owner, Path source) {
        if (owner == null) {
            return;
        }
        if (owner.source().equals(source)) {
            throw ProblemException.conflict(
                    "mirror_exists",
                    owner.target() + " already mirrors " + source,
                    "`strayctl mirror sync " + owner.id() + "` copies it again.");
        }
        throw ProblemException.conflict(
                "second_source",
                owner.target() + " already has a source, " + owner.source(),
                "A target has one source. `strayctl mirror rm " + owner.id() + "` frees it.");
    }

    /** With one source per target, there is a single way upstream to follow. */
    private static void requireNoCycle(Map<Path, Mirror> byTarget, Path source, Path target) {
        var chain = new ArrayDeque<>(List.of(source, target));
        for (Mirror up = byTarget.get(source); up != null; up = byTarget.get(up.source())) {
            chain.addFirst(up.source());
            if (up.source().equals(target)) {
                throw ProblemException.conflict(
                        "cycle",
                        "that would make a cycle: "
                                + chain.stream().map(Path::toString).collect(joining(" -> ")),
                        "Mirrors go one way. `strayctl drift adopt` carries an edit of a target back to its source.");
            }
        }
    }
}
