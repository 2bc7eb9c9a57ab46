package dev.strayd.lint;

import static dev.strayd.lint.LintRule.CLINE_PATHS;
import static dev.strayd.lint.LintRule.CURSOR_GLOB_FORM;
import static dev.strayd.lint.LintRule.HEADER_FOREIGN_KEY;
import static dev.strayd.lint.LintRule.HEADER_INVALID;
import static dev.strayd.lint.LintRule.HEADER_MISPLACED;
import static dev.strayd.lint.LintRule.RULE_NEVER_AUTO;
import static dev.strayd.lint.LintRule.SCOPE_OVERRIDDEN;
import static java.util.stream.Collectors.joining;

import dev.strayd.context.GlobDialect;
import dev.strayd.context.RuleActivation;
import dev.strayd.context.RuleActivation.Trigger;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.spec.Finding.Severity;
import dev.strayd.text.Globs;
import dev.strayd.text.ParsedFrontMatter;
import dev.strayd.text.Splice;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Headers that do not scope a rule as their writer meant. */
record HeaderChecks(ViolationCollector report) {
    private static final List<String> SCOPE_KEYS =
            List.of("paths", "globs", "applyTo", "fileMatchPattern", "path", "glob", "applyto");
    /** After nothing but blank lines, comments and headings. */
    private static final Pattern LATE_HEADER = Pattern.compile(
            "(?:[ \\t]*+(?:#.*+|<!--.*-->[ \\t]*+)?\\R){1,20}+(?=---[ \\t]*\\R(?:(?!---).*+\\R){0,20}?(?:paths|globs|applyTo|alwaysApply|trigger):)");

    private static final Pattern OPEN_HEADER =
            Pattern.compile("---[ \\t]*+\\R(?:\\w++:.*+\\R){0,20}?(?:paths|globs|applyTo|alwaysApply|trigger):");

    void check(AgentRuleFile rule) {
        if (isMisplaced(rule) || isUnclosed(rule) || isInvalid(rule) || hasForeignKey(rule)) {
            return;
        }
        Trigger mode = rule.activation().mode();
        if (mode == Trigger.NEVER
                || mode == Trigger.UNKNOWN
                || (mode == Trigger.MANUAL && rule.value("trigger").isEmpty())) {
            report.add(RULE_NEVER_AUTO.at(
                    rule.file(),
                    0,
                    rule.agent()
                            + " never applies this rule by itself: its header has no glob, description or always-on flag",
                    "If that is not meant, scope it with " + rule.form().key() + ", or make it always on."));
        }
        switch (rule.form()) {
            case CURSOR -> cursor(rule);
            case CLINE -> cline(rule);
            default -> {}
        }
    }

    private boolean isMisplaced(AgentRuleFile rule) {
        Matcher before = LATE_HEADER.matcher(rule.file().text());
        if (!before.lookingAt()) {
            return false;
        }
        Violation violation = HEADER_MISPLACED.at(
                rule.file(),
                before.end(),
                rule.agent() + " reads this header as text, because it is not on the first line",
                "Move it to the very top.");
        report.add(before.group().isBlank() ? violation.fixedBy(Splice.of(0, before.end(), "")) : violation);
        return true;
    }

    private boolean isUnclosed(AgentRuleFile rule) {
        String text = rule.file().text();
        boolean unclosed = rule.activation().bodyStart() == 0
                && ParsedFrontMatter.of(text).isEmpty()
                && OPEN_HEADER.matcher(text).lookingAt();
        if (unclosed) {
            report.add(HEADER_INVALID.at(
                    rule.file(),
                    0,
                    rule.agent() + " reads this header as text, because it is never closed",
                    "End it with a line of ---."));
        }
        return unclosed;
    }

    private boolean isInvalid(AgentRuleFile rule) {
        rule.activation().fault().ifPresent(fault -> {
            Violation violation = HEADER_INVALID
                    .at(
                            rule.file().path(),
                            fault.line(),
                            "the header is not YAML, so " + rule.agent()
                                    + (rule.activation().mode() == Trigger.ALWAYS
                                            ? " loads this rule always"
                                            : " may not apply this rule"),
                            "Put quotes around each glob, and around a value that holds ': '.")
                    .fixedBy(quoting(rule).toArray(Splice[]::new));
            report.add(rule.form() == RuleHeaderFormat.CLAUDE ? violation.as(Severity.WARNING) : violation);
        });
        return rule.activation().fault().isPresent();
    }

    /** Quotes for the bare globs, if that is all that the header lacks. */
    private static List<Splice> quoting(AgentRuleFile rule) {
        String text = rule.file().text();
        List<Splice> quotes = rule.entry(rule.form().key()).stream()
                .flatMap(entry -> Pattern.compile("(?m)(?:^\\s*- |^\\w+: )\\s*([*{!][^\"\\\\#\\r\\n]*?)[ \\t]*$")
                        .matcher(text)
                        .region(entry.start(), entry.end())
                        .results())
                .map(glob -> Splice.of(glob.start(1), glob.end(1), '"' + glob.group(1) + '"'))
                .toList();
        return rule.form().read(Splice.apply(text, quotes)).fault().isEmpty() ? quotes : List.of();
    }

    private boolean hasForeignKey(AgentRuleFile rule) {
        String own = rule.form().key();
        Optional<String> foreign = SCOPE_KEYS.stream()
                .filter(key -> rule.entry(own).isEmpty()
                        && !rule.isShared()
                        && !rule.value(key).matches("[\"'\\[\\]\\s]*(\\*\\*(/\\*)?)?[\"'\\[\\]\\s]*"))
                .filter(key -> !rule.value("alwaysApply").equals("true")
                        && !rule.value("trigger").equals("always_on"))
                .findFirst();
        foreign.ifPresent(key -> {
            int at = rule.entry(key).orElseThrow().start();
            Violation violation = HEADER_FOREIGN_KEY.at(
                    rule.file(),
                    at,
                    rule.agent() + " does not know '" + key + "', so this rule "
                            + (rule.activation().mode() == Trigger.ALWAYS ? "is loaded always" : "is not scoped by it"),
                    "Call the key '" + own + "'.");
            Splice rename = Splice.of(at, at + key.length(), own);
            boolean certain = rule.form() == RuleHeaderFormat.CLAUDE
                    && rule.form()
                                    .read(Splice.apply(rule.file().text(), List.of(rename)))
                                    .mode()
                            == Trigger.GLOB;
            report.add(certain ? violation.fixedBy(rename) : violation);
        });
        return foreign.isPresent();
    }

    private void cursor(AgentRuleFile rule) {
        List<String> globs = rule.activation().written();
        if (rule.activation().mode() == Trigger.ALWAYS && !globs.isEmpty() && !RuleActivation.matchesAll(globs)) {
            report.add(SCOPE_OVERRIDDEN.at(
                    rule.file(),
                    rule.positionOf(""),
                    "alwaysApply is true, so these globs do nothing and the rule is in every request",
                    "Set alwaysApply to false, or remove the globs."));
        }
        if (rule.activation().mode() == Trigger.GLOB
                && rule.value("globs").matches("(?s)[\\[-].*|.*([\"'{\\n]|,\\s).*")
                && globs.stream().allMatch(GlobDialect::isUsable)) {
            String plain = "globs: "
                    + globs.stream()
                            .flatMap(glob -> Globs.expand(glob).orElseThrow().stream())
                            .distinct()
                            .collect(joining(","));
            Violation violation = CURSOR_GLOB_FORM.at(
                    rule.file(),
                    rule.positionOf(""),
                    "some versions of Cursor match nothing with quotes, a list, braces or a space after a comma",
                    "Write " + plain);
            report.add(
                    rule.isShared() || rule.value("globs").contains("#")
                            ? violation
                            : violation.fixedBy(new Splice(rule.entry("globs").orElseThrow(), plain)));
        }
    }

    private void cline(AgentRuleFile rule) {
        // These say that there is no scope, and that is what Cline makes of them.
        String paths = rule.value("paths").replaceFirst("^(?i:null|~|true|false|\"\\s*\"|'\\s*')$", "");
        if (rule.activation().mode() == Trigger.ALWAYS && !paths.isEmpty()) {
            String list = "paths: " + JsonValues.words(Globs.split(paths.replaceAll("^[\"']|[\"']$", "")));
            Violation violation = CLINE_PATHS.at(
                    rule.file(),
                    rule.positionOf(""),
                    "Cline scopes a rule only by a list, so this one is loaded always",
                    "Write " + list);
            report.add(
                    paths.matches("[^#\\n]*")
                            ? violation.fixedBy(new Splice(rule.entry("paths").orElseThrow(), list))
                            : violation);
        } else if (!paths.isEmpty()) {
            report.add(CLINE_PATHS
                    .at(
                            rule.file(),
                            rule.positionOf(""),
                            "Cline's newer engine ignores paths, and loads this rule always",
                            "Say in the rule's first line which files it is for.")
                    .as(Severity.INFO));
        }
    }
}
