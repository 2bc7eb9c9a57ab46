package dev.strayd.lint;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.TextFile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Collects one project's violations. Where several agents meet the same one, the highest severity is kept. */
public final class ViolationCollector {
    /** The most findings of one rule in one file, since more would tell the reader nothing new. */
    private static final int MAX_OF_A_KIND = 50;

    private final Map<List<?>, Violation> violations = new LinkedHashMap<>();
    private final Map<List<?>, Integer> counts = new HashMap<>();

    /** Adds the violation unless its rule has already reported that line. */
    public void add(Violation violation) {
        add(violation, violation.line());
    }

    /** Adds the violation unless its rule has already reported that file. */
    public void addOnce(Violation violation) {
        add(violation, "");
    }

    /** Adds the violation unless its rule has already reported the same subject, {@code about}, in that file. */
    public void add(Violation violation, Object about) {
        List<?> key = List.of(violation.rule(), violation.path(), about);
        Violation known = violations.get(key);
        if (known == null
                ? counts.merge(List.of(violation.rule(), violation.path()), 1, Integer::sum) <= MAX_OF_A_KIND
                : violation.severity().compareTo(known.severity()) < 0) {
            violations.put(key, violation);
        }
    }

    /** Returns the violations that no {@code strayd-ignore} comment switches off. */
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
