package dev.strayd.lint;

import dev.strayd.context.Disk;
import dev.strayd.context.SourceFile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The flaws of one project. Many agents, started in many places, meet the same one, and the first to say so counts. */
final class Report {
    /** A file that is wrong throughout says no more with a thousand findings than with these. */
    private static final int MAX_OF_A_KIND = 50;

    private static final Pattern WAIVER = Pattern.compile("strayd-ignore(-file)?\\b((?:[ ,]+[a-z]+(?:-[a-z]+)*)*+)");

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
        if (!flaws.containsKey(key)
                && counts.merge(List.of(flaw.rule(), flaw.path()), 1, Integer::sum) <= MAX_OF_A_KIND) {
            flaws.put(key, flaw);
        }
    }

    /** Without those that a comment waives: on their line, alone on the line before, or anywhere for the whole file. */
    Stream<Flaw> standing(Disk disk) {
        return flaws.values().stream()
                .filter(flaw -> disk.read(flaw.path())
                        .filter(file -> isWaived(flaw, file))
                        .isEmpty());
    }

    private static boolean isWaived(Flaw flaw, SourceFile file) {
        return WAIVER.matcher(file.text()).results().anyMatch(waiver -> {
            int line = file.lineAt(waiver.start());
            boolean alone = file.around(waiver.start()).matches("\\s*(<!--|#|//)\\s*strayd-ignore.*");
            boolean reaches = waiver.group(1) != null || line == flaw.line() || (alone && line == flaw.line() - 1);
            return reaches
                    && (waiver.group(2).isEmpty()
                            || List.of(waiver.group(2).split("[ ,]+", -1))
                                    .contains(flaw.rule().id()));
        });
    }
}
