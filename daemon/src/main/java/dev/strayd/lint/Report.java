package dev.strayd.lint;

import dev.strayd.context.Disk;
import dev.strayd.context.SourceFile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The flaws of one project. Many agents, started in many places, meet the same one, and the first to give it its highest severity counts. */
final class Report {
    /** A file that is wrong throughout says no more with a thousand findings than with these. */
    private static final int MAX_OF_A_KIND = 50;

    private final Map<List<?>, Flaw> flaws = new LinkedHashMap<>();
    private final Map<List<?>, Integer> counts = new HashMap<>();

    /** One for each line. */
    void add(Flaw flaw) {
        add(flaw, flaw.line());
    }

    /** One for each file. */
    void addOnce(Flaw flaw) {
        add(flaw, "");
    }

    /** One for each thing that it is about. */
    void add(Flaw flaw, Object about) {
        List<?> key = List.of(flaw.rule(), flaw.path(), about);
        Flaw known = flaws.get(key);
        if (known == null
                ? counts.merge(List.of(flaw.rule(), flaw.path()), 1, Integer::sum) <= MAX_OF_A_KIND
                : flaw.severity().compareTo(known.severity()) < 0) {
            flaws.put(key, flaw);
        }
    }

    /** Without those that a comment waives. */
    Stream<Flaw> standing(Disk disk) {
        var waivers = new HashMap<SourceFile, Waivers>();
        return flaws.values().stream()
                .filter(flaw -> disk.read(flaw.path())
                        .filter(file ->
                                waivers.computeIfAbsent(file, Waivers::of).cover(flaw))
                        .isEmpty());
    }
}
