package dev.strayd.lint;

import dev.strayd.context.TextFile;
import dev.strayd.spec.Finding;
import dev.strayd.text.Markdown;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The {@code strayd-ignore} comments of one file. Each switches rules off for its line, the next line or the whole
 * file.
 */
record Suppressions(TextFile file, List<Suppression> all) {
    private static final Pattern COMMENT = Pattern.compile(
            "(?:<!--|#|//)[ \\t]*+strayd-ignore(-file)?(?![\\w-]):?([\\w ,-]{0,500}?)(?: ?--|$|[^\\w ,-])");

    /** One comment, which is for every rule if it names no ids. */
    record Suppression(int position, int firstLine, int lastLine, List<String> ids) {}

    static Suppressions of(TextFile file) {
        var all = new ArrayList<Suppression>();
        for (MatchResult found : COMMENT.matcher(file.text()).results().toList()) {
            // A comment that is quoted as code only shows how to write one.
            boolean quoted = file.markdown()
                    .isWithin(found.start(), Markdown.ElementKind.CODE_SPAN, Markdown.ElementKind.CODE_BLOCK);
            if (!quoted || file.path().toString().endsWith(".json")) {
                int line = file.lineAt(found.start());
                boolean alone = file.textAround(found.start())
                        .stripLeading()
                        .startsWith(found.group().stripTrailing());
                List<String> ids = Stream.of(found.group(2).split("[ ,]+", -1))
                        .filter(id -> !id.isEmpty())
                        .toList();
                all.add(
                        found.group(1) == null
                                ? new Suppression(found.start(), line, alone ? line + 1 : line, ids)
                                : new Suppression(found.start(), 0, Integer.MAX_VALUE, ids));
            }
        }
        return new Suppressions(file, all);
    }

    boolean cover(Violation violation) {
        return all.stream()
                .filter(comment -> comment.firstLine() <= violation.line() && violation.line() <= comment.lastLine())
                .anyMatch(comment -> comment.ids().isEmpty()
                        || comment.ids().contains(violation.rule().id()));
    }

    void reportUnknownIds(LintCatalogue catalogue, ViolationCollector report) {
        String remedy = "Name rules as `strayctl lint --rules` does, and put a reason after --.";
        for (Suppression comment : all) {
            comment.ids().stream()
                    .filter(id -> !catalogue.ids().contains(id))
                    .findFirst()
                    .map(id -> "there is no lint rule '" + id + "' to ignore")
                    .map(message -> LintConfig.INVALID.at(file, comment.position(), message, remedy))
                    .ifPresent(violation -> report.add(violation.as(Finding.Severity.WARNING)));
        }
    }
}
