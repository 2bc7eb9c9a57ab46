package dev.strayd.lint;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.TextFile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The violations of one project. Many agents, started in many places, meet the same one, and the first to give it its
 * highest severity counts.
 */
public final class ViolationCollector {
    /** A file that is wrong throughout says no more with a thousand findings than with these. */
    private static final int MAX_OF_A_KIND = 50;

    private final Map<List<?>, Violation> violations = new LinkedHashMap<>();
    private final Map<List<?>, Integer> counts = new HashMap<>();

    /** One for each line. */
    public void add(Violation violation) {
        add(violation, violation.line());
    }

    /** One for each file. */
    public void addOnce(Violation violation) {
        add(violation, "");
    }

    /** One for each thing that it is about. */
    public void add(Violation violation, Object about) {
        List<?> key = List.of(violation.rule(), violation.path(), about);
        Violation known = violations.get(key);
        if (known == null
                ? counts.merge(List.of(violation.rule(), violation.path()), 1, Integer::sum) <= MAX_OF_A_KIND
                : violation.severity().compareTo(known.severity()) < 0) {
            violations.put(key, violation);
        }
    }

    /** Without those that a comment waives. */
    Stream<Violation> unsuppressed(CachedFileSystem disk) {
        var suppressions = new HashMap<TextFile, Suppressions>();
        return violations.values().stream()
                .filter(violation -> disk.read(violation.path())
                        .filter(file -> suppressions
                                .computeIfAbsent(file, Suppressions::of)
                                .cover(violation))
                        .isEmpty());
    }
}
