package dev.strayd.lint;

import static java.util.stream.Collectors.toSet;

import dev.strayd.context.TextFile;
import dev.strayd.spec.Finding;
import dev.strayd.text.Markdown;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The comments by which a file switches rules off: on a line, alone on the line before, or anywhere for the whole file.
 */
record Suppressions(TextFile file, List<Suppressions.Suppression> all) {
    private static final Pattern WAIVER = Pattern.compile(
            "(?:<!--|#|//)[ \\t]*+strayd-ignore(-file)?(?![\\w-]):?([\\w ,-]{0,500}?)(?: ?--|$|[^\\w ,-])");
    private static final Set<String> IDS =
            Stream.of(LintRule.values()).map(LintRule::id).collect(toSet());

    /** @param ids none for all rules */
    record Suppression(int position, boolean wholeFile, int firstLine, int lastLine, List<String> ids) {}

    static Suppressions of(TextFile file) {
        return new Suppressions(
                file,
                WAIVER.matcher(file.text())
                        .results()
                        // One that is quoted only tells how to write one.
                        .filter(found -> !file.markdown()
                                        .isWithin(found.start(), Markdown.Kind.CODE_SPAN, Markdown.Kind.CODE_BLOCK)
                                || file.path().toString().endsWith(".json"))
                        .map(found -> {
                            int line = file.lineAt(found.start());
                            boolean alone = file.around(found.start())
                                    .stripLeading()
                                    .startsWith(found.group().stripTrailing());
                            return new Suppression(
                                    found.start(),
                                    found.group(1) != null,
                                    line,
                                    alone ? line + 1 : line,
                                    Stream.of(found.group(2).split("[ ,]+", -1))
                                            .filter(id -> !id.isEmpty())
                                            .toList());
                        })
                        .toList());
    }

    boolean cover(Violation violation) {
        return all.stream()
                .anyMatch(suppression -> (suppression.wholeFile()
                                || (suppression.firstLine() <= violation.line()
                                        && violation.line() <= suppression.lastLine()))
                        && (suppression.ids().isEmpty()
                                || suppression.ids().contains(violation.rule().id())));
    }

    void check(ViolationCollector report) {
        all.forEach(suppression -> suppression.ids().stream()
                .filter(id -> !IDS.contains(id))
                .limit(1)
                .forEach(id -> report.add(LintRule.LINT_CONFIG
                        .at(
                                file,
                                suppression.position(),
                                "there is no lint rule '" + id + "' to ignore",
                                "Name rules as `strayctl lint --rules` does, and put a reason after --.")
                        .as(Finding.Severity.WARNING))));
    }
}
