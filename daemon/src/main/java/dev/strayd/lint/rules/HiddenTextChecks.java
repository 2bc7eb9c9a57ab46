package dev.strayd.lint.rules;

import static java.util.stream.Collectors.groupingBy;

import dev.strayd.context.LoadTrace;
import dev.strayd.context.TextFile;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.Violation;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.spec.Finding.Severity;
import dev.strayd.text.Markdown;
import dev.strayd.text.Splice;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds where a model reads something other than what a person sees in the file. */
final class HiddenTextChecks extends LintCheck {
    static final LintRule HIDDEN_UNICODE = LintRule.error(
                    "hidden-unicode", "There are characters that a model reads and a person does not see")
            .fixed("outside code");
    static final LintRule ENCODING =
            LintRule.warning("file-encoding", "A file is not UTF-8, so agents read it garbled");
    static final LintRule COMMENT_VISIBLE = LintRule.info("comment-visible", "A comment reaches the model");

    /**
     * The emoji flags of England, Scotland and Wales are this character followed by tag characters, which are then
     * harmless.
     */
    private static final int BLACK_FLAG = 0x1F3F4;

    private static final Pattern REORDERING = Pattern.compile(
            "[\\u202A-\\u202E\\u2066-\\u2069]+|\\x{1F3F4}[\\x{E0061}-\\x{E007A}]{5}\\x{E007F}|[\\x{E0000}-\\x{E007F}]+");

    private static final Pattern INVISIBLE =
            Pattern.compile("[\\u200B\\u2060\\uFEFF]+|(?<=[A-Za-z])[\\u200C\\u200D]+(?=[A-Za-z])");

    /**
     * Right-to-left scripts have honest uses for marks that reorder text, and Thai and Khmer for the zero-width space.
     */
    private static final Pattern SCRIPT_WITH_MARKS =
            Pattern.compile("[\\p{IsArabic}\\p{IsHebrew}\\p{IsThai}\\p{IsKhmer}]");

    /** Matches a comment that a tool wrote, or that marks a place for one. */
    private static final Pattern MARKER = Pattern.compile(
            "(?i)generated|source:|\\b(begin|start|end)\\b|do not edit|strayd|strayfiles|markdownlint|prettier|\\btoc\\b|^<!--\\s*\\S+\\s*-->$");

    HiddenTextChecks() {
        super(HIDDEN_UNICODE, ENCODING, COMMENT_VISIBLE);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        for (TextFile file : project.documents()) {
            checkCharacters(file, REORDERING, Severity.ERROR, report);
            checkCharacters(file, INVISIBLE, Severity.WARNING, report);
            if (!file.isUtf8()) {
                String remedy = project.disk().isGarbled(file.path())
                        ? "Save it as UTF-8. Its code page is unknown, so until then --fix leaves it alone."
                        : "Save it as UTF-8.";
                report.addOnce(ENCODING.at(file, 0, "this file is not UTF-8, which is all that agents read", remedy));
            }
        }
        for (LoadTrace trace : project.traces()) {
            if (!trace.loader().stripsComments()) {
                trace.loadedFiles().forEach(loaded -> checkComments(loaded.file(), trace.agentName(), report));
            }
        }
    }

    private static void checkComments(TextFile file, String agent, ViolationCollector report) {
        for (Markdown.MarkdownElement block : file.markdown().all(Markdown.ElementKind.HTML_BLOCK)) {
            String html = block.span().in(file.text());
            if (html.startsWith("<!--") && !MARKER.matcher(html).find()) {
                String remedy = "If it is for people only, move it out of the file.";
                report.addOnce(COMMENT_VISIBLE.at(
                        file, block.span().start(), agent + " sends this comment to the model", remedy));
            }
        }
    }

    private static void checkCharacters(TextFile file, Pattern pattern, Severity severity, ViolationCollector report) {
        Map<Integer, List<MatchResult>> byLine = pattern.matcher(file.text())
                .results()
                .filter(found -> found.group().codePointAt(0) != BLACK_FLAG)
                .collect(groupingBy(found -> file.lineAt(found.start()), TreeMap::new, Collectors.toList()));
        byLine.forEach((line, all) -> {
            int position = all.get(0).start();
            int character = all.get(0).group().codePointAt(0);
            String message = String.format(
                    Locale.ROOT, "this line holds U+%04X, which a model reads and you do not see", character);
            Violation violation = HIDDEN_UNICODE.at(file, position, message, "Remove it.");
            // Code may hold such a character on purpose, as an example or as data, so the fix leaves code alone.
            Splice[] removals = all.stream()
                    .filter(found -> !file.markdown()
                            .isWithin(found.start(), Markdown.ElementKind.CODE_SPAN, Markdown.ElementKind.CODE_BLOCK))
                    .map(found -> Splice.of(found.start(), found.end(), ""))
                    .toArray(Splice[]::new);
            boolean mayBeMeant = character < 0xE0000
                    && SCRIPT_WITH_MARKS.matcher(file.textAround(position)).find();
            report.add(
                    mayBeMeant
                            ? violation.as(Severity.INFO)
                            : violation.as(severity).fixedBy(removals),
                    List.of(line, severity));
        });
    }
}
