package dev.strayd.lint.rules;

import dev.strayd.context.RuleActivation.Trigger;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.lint.AgentAdvice;
import dev.strayd.lint.AgentRuleFile;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.Violation;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.spec.AgentContext;
import dev.strayd.text.MisplacedHeader;
import dev.strayd.text.ParsedFrontMatter;
import dev.strayd.text.Splice;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds headers that do not limit a rule as their writer meant. */
public final class HeaderChecks extends LintCheck {
    static final LintRule INVALID =
            LintRule.error("header-invalid", "A rule's header cannot be read").fixed("bare globs");
    static final LintRule MISPLACED = LintRule.error("header-misplaced", "A rule's header is not at the very top")
            .fixed("blank lines above");
    static final LintRule FOREIGN_KEY = LintRule.error("header-foreign-key", "A rule is scoped by another agent's key")
            .fixed("for a recorded agent");
    static final LintRule NEVER_AUTO = LintRule.info("rule-never-auto", "A rule never applies by itself");

    private static final List<String> SCOPE_KEYS =
            List.of("paths", "globs", "applyTo", "fileMatchPattern", "path", "glob", "applyto");

    /** Matches the blank lines, comments and headings that stand before a header which is not at the top. */
    private static final Pattern LATE_HEADER = Pattern.compile(
            "(?:[ \\t]*+(?:#.*+|<!--.*-->[ \\t]*+)?\\R){1,20}+(?=---[ \\t]*\\R(?:(?!---).*+\\R){0,20}?(?i:paths|globs|applyTo|alwaysApply|trigger):)");

    private static final Pattern OPEN_HEADER =
            Pattern.compile("---[ \\t]*+\\R(?:\\w++:.*+\\R){0,20}?(?i:paths|globs|applyTo|alwaysApply|trigger):");
    /**
     * Matches a first line that was meant as a fence, such as two dashes or the long dash that editors make of three.
     */
    private static final Pattern WRONG_FENCE = Pattern.compile(
            "(?!---[ \\t]*+\\R)\\h*+[-–—]++\\h*+\\R(?:\\w++:.*+\\R){0,20}?(?i:paths|globs|applyTo|alwaysApply|trigger):");

    private static final Pattern TOP_LEVEL_KEY = Pattern.compile("(?m)^[\\w-]++(?=[ \\t]*:)");

    private static final Pattern BARE_GLOB =
            Pattern.compile("(?m)(?:^\\s*- |^\\w+: )\\s*([*{!][^\"\\\\#\\r\\n]*?)[ \\t]*$");

    HeaderChecks() {
        super(INVALID, MISPLACED, FOREIGN_KEY, NEVER_AUTO);
    }

    /** Returns the rules in this format whose headers have none of the general faults, for an agent's own checks. */
    public static List<AgentRuleFile> soundRules(LintedProject project, RuleHeaderFormat format) {
        return project.ruleFiles().stream()
                .filter(rule -> rule.format().equals(format) && faultOf(rule).isEmpty())
                .toList();
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        project.ruleFiles()
                .forEach(rule -> faultOf(rule).or(() -> neverApplied(rule)).ifPresent(report::add));
    }

    private static Optional<Violation> faultOf(AgentRuleFile rule) {
        String text = rule.file().text();
        String readAsText = rule.agentName() + " reads this header as text, because it is ";
        Matcher before = LATE_HEADER.matcher(text);
        if (before.lookingAt()) {
            Violation late = MISPLACED.at(
                    rule.file(), before.end(), readAsText + "not on the first line", "Move it to the very top.");
            return Optional.of(before.group().isBlank() ? late.fixedBy(Splice.of(0, before.end(), "")) : late);
        } else if (rule.activation().bodyStart() == 0
                && ParsedFrontMatter.of(text).isEmpty()
                && OPEN_HEADER.matcher(text).lookingAt()) {
            return Optional.of(INVALID.at(rule.file(), 0, readAsText + "never closed", "End it with a line of ---."));
        } else if (WRONG_FENCE.matcher(text).lookingAt()) {
            return Optional.of(INVALID.at(
                    rule.file(), 0, readAsText + "not opened by three dashes", "Start and end it with a line of ---."));
        }
        return rule.activation()
                .headerError()
                .map(error -> notYaml(rule, error.line()))
                .or(() -> foreignKey(rule));
    }

    /** The fix puts quotes around the bare globs, and is offered only if that makes the header readable. */
    private static Violation notYaml(AgentRuleFile rule, int line) {
        String text = rule.file().text();
        List<Splice> quotes = rule.entry(rule.format().scopeKey()).stream()
                .flatMap(entry -> BARE_GLOB
                        .matcher(text)
                        .region(entry.start(), entry.end())
                        .results())
                .map(glob -> Splice.of(glob.start(1), glob.end(1), '"' + glob.group(1) + '"'))
                .toList();
        String effect = rule.trigger() == Trigger.ALWAYS ? " loads this rule always" : " may not apply this rule";
        Violation violation = INVALID.at(
                        rule.file().path(),
                        line,
                        "the header is not YAML, so " + rule.agentName() + effect,
                        "Put quotes around each glob, and around a value that holds ': '.")
                .as(AgentAdvice.of(rule.loader()).unreadableHeaderSeverity());
        boolean repaired =
                rule.format().read(Splice.apply(text, quotes)).headerError().isEmpty();
        return repaired ? violation.fixedBy(quotes.toArray(Splice[]::new)) : violation;
    }

    private static Optional<Violation> foreignKey(AgentRuleFile rule) {
        String own = rule.format().scopeKey();
        boolean alwaysOn = rule.value("alwaysApply").equals("true")
                || rule.value("trigger").equals("always_on");
        if (rule.entry(own).isPresent() || rule.isShared() || alwaysOn) {
            return Optional.empty();
        }
        String noLimit = "[\"'\\[\\]\\s]*(\\*\\*(/\\*)?)?[\"'\\[\\]\\s]*";
        Stream<String> mistyped = TOP_LEVEL_KEY
                .matcher(rule.file().text())
                .region(0, rule.activation().bodyStart())
                .results()
                .map(MatchResult::group)
                .filter(key -> MisplacedHeader.resembles(key, own));
        return Stream.concat(SCOPE_KEYS.stream(), mistyped)
                .filter(key -> !rule.value(key).matches(noLimit))
                .findFirst()
                .map(key -> {
                    int at = rule.entry(key).orElseThrow().start();
                    String effect = rule.trigger() == Trigger.ALWAYS ? "is loaded always" : "is not scoped by it";
                    String message = rule.agentName() + " does not know '" + key + "', so this rule " + effect;
                    Violation violation = FOREIGN_KEY.at(rule.file(), at, message, "Call the key '" + own + "'.");
                    Splice rename = Splice.of(at, at + key.length(), own);
                    String renamed = Splice.apply(rule.file().text(), List.of(rename));
                    // Only for an agent that was recorded is it certain that the new key works.
                    boolean recorded = rule.loader().profile().basis() == AgentContext.Basis.RECORDED;
                    return recorded && rule.format().read(renamed).trigger() == Trigger.GLOB
                            ? violation.fixedBy(rename)
                            : violation;
                });
    }

    private static Optional<Violation> neverApplied(AgentRuleFile rule) {
        boolean manualByAccident =
                rule.trigger() == Trigger.MANUAL && rule.value("trigger").isEmpty();
        if (rule.trigger() != Trigger.NEVER && rule.trigger() != Trigger.UNKNOWN && !manualByAccident) {
            return Optional.empty();
        }
        return Optional.of(NEVER_AUTO.at(
                rule.file(),
                0,
                rule.agentName()
                        + " never applies this rule by itself: its header has no glob, description or always-on flag",
                "If that is not meant, scope it with " + rule.format().scopeKey() + ", or make it always on."));
    }
}
