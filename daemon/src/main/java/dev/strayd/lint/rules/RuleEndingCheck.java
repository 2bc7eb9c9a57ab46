package dev.strayd.lint.rules;

import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.spec.AgentContext;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Finds Markdown files in one agent's rules folder that it ignores for their ending. Each such agent lists one of
 * these.
 */
public final class RuleEndingCheck extends LintCheck {
    private final RuleHeaderFormat format;
    private final LintRule rule;
    private final UnaryOperator<String> reason;
    private final String remedy;

    /** Makes the check for an agent that has no lint rule of its own for this. */
    public RuleEndingCheck(RuleHeaderFormat format, String agentName) {
        this(format, MisplacedFileChecks.UNREACHED, why -> agentName + " ignores this file: " + why, "Rename it.");
    }

    /** @param reason makes the finding's message from the reason for which the agent's loader skipped the file */
    public RuleEndingCheck(RuleHeaderFormat format, LintRule rule, UnaryOperator<String> reason, String remedy) {
        super(rule);
        this.format = format;
        this.rule = rule;
        this.reason = reason;
        this.remedy = remedy;
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        project.traces().stream()
                .filter(trace -> trace.loader().ruleFormat().equals(Optional.of(format)))
                .flatMap(trace -> trace.skippedDirectly(AgentContext.Cause.WRONG_NAME).stream())
                .filter(skipped -> looksLikeRule(skipped.path()) && !project.isMentioned(skipped.path()))
                .forEach(skipped -> report.addOnce(rule.at(skipped.path(), 1, reason.apply(skipped.reason()), remedy)));
    }

    private boolean looksLikeRule(Path path) {
        String name = path.getFileName().toString();
        return format.isInFolder(path) && name.matches("(?i)(?!readme|license|changelog).*\\.(md|mdc|markdown)");
    }
}
