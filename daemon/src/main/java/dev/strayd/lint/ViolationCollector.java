package dev.strayd.lint;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.TextFile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The flaws of one project. Many agents, started in many places, meet the same one, and the first to give it its
 * highest severity counts.
 */
final class ViolationCollector {
    /** A file that is wrong throughout says no more with a thousand findings than with these. */
    private static final int MAX_OF_A_KIND = 50;

    private final Map<List<?>, Violation> flaws = new LinkedHashMap<>();
    private final Map<List<?>, Integer> counts = new HashMap<>();

    /** One for each line. */
    void add(Violation violation) {
        add(violation, violation.line());
    }

    /** One for each file. */
    void addOnce(Violation violation) {
        add(violation, "");
    }

    /** One for each thing that it is about. */
    void add(Violation violation, Object about) {
        List<?> key = List.of(violation.rule(), violation.path(), about);
        Violation known = flaws.get(key);
        if (known == null
                ? counts.merge(List.of(violation.rule(), violation.path()), 1, Integer::sum) <= MAX_OF_A_KIND
                : violation.severity().compareTo(known.severity()) < 0) {
            flaws.put(key, violation);
        }
    }

    /** Without those that a comment waives. */
    Stream<Violation> standing(CachedFileSystem disk) {
        var waivers = new HashMap<TextFile, Suppressions>();
        return flaws.values().stream()
                .filter(violation -> disk.read(violation.path())
                        .filter(file ->
                                waivers.computeIfAbsent(file, Suppressions::of).cover(violation))
                        .isEmpty());
    }
}
