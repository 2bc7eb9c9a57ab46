package dev.strayd.lint;

import static dev.strayd.lint.LintRule.COMMENT_VISIBLE;
import static dev.strayd.lint.LintRule.FILE_ENCODING;
import static dev.strayd.lint.LintRule.HIDDEN_UNICODE;
import static dev.strayd.lint.LintRule.HOME_PATH;
import static dev.strayd.lint.LintRule.SECRET;
import static java.util.stream.Collectors.groupingBy;

import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.TextFile;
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

/** What a file sends to a model without its writer meaning to. A credential is never repeated in a finding. */
record SafetyChecks(LintedProject project, ViolationCollector report) {
    private static final Map<String, Pattern> CREDENTIALS = Map.of(
            "a private key", Pattern.compile("-----BEGIN [A-Z ]*PRIVATE KEY-----\\s+[A-Za-z0-9+/]{40}"),
            "an AWS access key", Pattern.compile("\\bA[KS]IA[0-9A-Z]{16}\\b"),
            "a GitHub token", Pattern.compile("\\b(gh[pousr]_[A-Za-z0-9]{36}|github_pat_\\w{82})\\b"),
            "a GitLab token", Pattern.compile("\\bglpat-[\\w-]{20}"),
            "a Slack token", Pattern.compile("\\bxox[baprs]-\\d{8,}-[\\w-]{20,}"),
            "a model provider's key", Pattern.compile("\\bsk-(ant-[\\w-]{80,}|proj-[\\w-]{40,}|[A-Za-z0-9]{48}\\b)"),
            "a Google API key", Pattern.compile("\\bAIza[\\w-]{35}"),
            "a Stripe key", Pattern.compile("\\b[sr]k_live_[A-Za-z0-9]{24,}"),
            "an npm token", Pattern.compile("\\bnpm_[A-Za-z0-9]{36}\\b"),
            "a password in a URL",
                    Pattern.compile(
                            "://[\\w.%-]{0,100}:(?!(?i:(my|db)?[_-]?(pass(w(or)?d)?|pwd|secret|token|changeme|postgres)\\d{0,4}@|(pass|secret|token)\\w*_\\w+@)|[$*%])"
                                    + "[\\w%!+=.~$*^&-]{6,200}@(?=[\\w-]{1,63}\\.)(?!127\\.|0\\.0\\.0\\.0)[\\w.-]+"));
    private static final Pattern PLACEHOLDER =
            Pattern.compile("(?i)example|your|xxxx|dummy|fake|placeholder|redacted|123456|abcdef|(\\w)\\1{5}");
    private static final Pattern REORDERING = Pattern.compile(
            "[\\u202A-\\u202E\\u2066-\\u2069]+|\\x{1F3F4}[\\x{E0061}-\\x{E007A}]{5}\\x{E007F}|[\\x{E0000}-\\x{E007F}]+");
    private static final Pattern INVISIBLE =
            Pattern.compile("[\\u200B\\u2060\\uFEFF]+|(?<=[A-Za-z])[\\u200C\\u200D]+(?=[A-Za-z])");
    private static final Pattern RIGHT_TO_LEFT = Pattern.compile("[\\p{IsArabic}\\p{IsHebrew}]");
    private static final Pattern HOME = Pattern.compile(
            "(?<![\\w.])(?:/Users/|/home/|[A-Z]:\\\\Users\\\\)(?!(?i:user(name)?|you\\w*|me|name|node|runner|app|ubuntu|vscode|linuxbrew|shared|dev|foo)\\b)[A-Za-z][\\w.-]*[/\\\\]");
    private static final Pattern MARKER = Pattern.compile(
            "(?i)generated|source:|\\b(begin|start|end)\\b|do not edit|strayd|strayfiles|markdownlint|prettier|\\btoc\\b|^<!--\\s*\\S+\\s*-->$");

    void check(TextFile file) {
        CREDENTIALS.forEach((kind, pattern) -> pattern.matcher(file.text())
                .results()
                .filter(found -> !PLACEHOLDER.matcher(found.group()).find())
                .forEach(found -> report.add(SECRET.at(
                        file,
                        found.start(),
                        "this looks like " + kind + ", and is sent to the model's provider in every session",
                        "Revoke it, and name an environment variable here instead."))));
        hidden(file, REORDERING, Severity.ERROR);
        hidden(file, INVISIBLE, Severity.WARNING);
        if (!file.isUtf8()) {
            report.addOnce(FILE_ENCODING.at(
                    file, 0, "this file is not UTF-8, which is all that agents read", "Save it as UTF-8."));
        }
        HOME.matcher(file.text())
                .results()
                .filter(found -> project.isProject()
                        && project.facts.isGit()
                        && !file.path().endsWith("CLAUDE.local.md")
                        && !project.facts.ignores(file.path()))
                .forEach(found -> report.addOnce(HOME_PATH.at(
                        file,
                        found.start(),
                        found.group() + " is one person's folder, in a file that everyone gets",
                        "Write it relative to the project, or with ~.")));
    }

    /** Only Claude Code takes comments out. */
    void checkComments() {
        for (LoadTrace trace : project.traces) {
            for (LoadedFile loaded :
                    trace.loader().profile().id().equals("claude") ? List.<LoadedFile>of() : trace.loadedFiles()) {
                loaded.file().markdown().all(Markdown.Kind.HTML_BLOCK).stream()
                        .filter(block -> loaded.file()
                                        .text()
                                        .startsWith("<!--", block.span().start())
                                && !MARKER.matcher(block.span().in(loaded.file().text()))
                                        .find())
                        .forEach(block -> report.addOnce(COMMENT_VISIBLE.at(
                                loaded.file(),
                                block.span().start(),
                                trace.loader().profile().name() + " sends this comment to the model",
                                "If it is for people only, move it out of the file.")));
            }
        }
    }

    private void hidden(TextFile file, Pattern pattern, Severity severity) {
        Map<Integer, List<MatchResult>> byLine = pattern.matcher(file.text())
                .results()
                .filter(found -> found.group().codePointAt(0) != 0x1F3F4)
                .collect(groupingBy(found -> file.lineAt(found.start()), TreeMap::new, Collectors.toList()));
        byLine.forEach((line, all) -> {
            MatchResult first = all.get(0);
            // Text from right to left has honest uses for the marks that reorder, and Thai and Khmer for the space
            // without width.
            String text = file.around(first.start());
            boolean mayBeMeant = first.group().codePointAt(0) < 0xE0000
                    && (RIGHT_TO_LEFT.matcher(text).find() || text.matches("(?s).*[\\p{IsThai}\\p{IsKhmer}].*"));
            Violation violation = HIDDEN_UNICODE.at(
                    file,
                    first.start(),
                    String.format(
                            Locale.ROOT,
                            "this line holds U+%04X, which a model reads and you do not see",
                            first.group().codePointAt(0)),
                    "Remove it.");
            report.add(
                    mayBeMeant
                            ? violation.as(Severity.INFO)
                            : violation
                                    .as(severity)
                                    .fixedBy(all.stream()
                                            // Code may hold one on purpose, as an example or as data.
                                            .filter(found -> !file.markdown()
                                                    .isWithin(
                                                            found.start(),
                                                            Markdown.Kind.CODE_SPAN,
                                                            Markdown.Kind.CODE_BLOCK))
                                            .map(found -> Splice.of(found.start(), found.end(), ""))
                                            .toArray(Splice[]::new)),
                    List.of(line, severity));
        });
    }
}
