package dev.strayd.lint;

import static java.util.Comparator.comparing;

import dev.strayd.spec.Finding;
import dev.strayd.text.Splice;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** A finding as a check reports it, together with the edits that fix it if those are certain to be right. */
public record Violation(
        LintRule rule,
        Finding.Severity severity,
        Path path,
        int line,
        String message,
        String remedy,
        List<Splice> fix) {
    public static final Comparator<Finding> PRESSING_FIRST = comparing(Finding::severity)
            .thenComparing(Finding::path)
            .thenComparingInt(Finding::line)
            .thenComparing(Finding::rule);

    public static List<Splice> fixesOf(List<Violation> violations) {
        return violations.stream().flatMap(violation -> violation.fix.stream()).toList();
    }

    public Violation as(Finding.Severity other) {
        return new Violation(rule, other, path, line, message, remedy, fix);
    }

    public Violation fixedBy(Splice... splices) {
        return new Violation(rule, severity, path, line, message, remedy, List.of(splices));
    }

    public Violation withRemedy(String other) {
        return new Violation(rule, severity, path, line, message, other, fix);
    }

    /**
     * Adapts the finding to a file that strayd writes: it points to the source, and has no fix, which would be drift.
     */
    Violation inOutput() {
        return new Violation(
                rule,
                severity,
                path,
                line,
                message,
                remedy + " strayd writes this file, so change its source.",
                List.of());
    }

    public Finding describe() {
        return new Finding(rule.id(), severity, path, line, message, remedy, !fix.isEmpty());
    }
}
