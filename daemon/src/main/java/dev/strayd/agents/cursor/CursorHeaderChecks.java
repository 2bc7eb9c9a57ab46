package dev.strayd.agents.cursor;

import dev.strayd.context.GlobDialect;
import dev.strayd.context.RuleActivation;
import dev.strayd.context.RuleActivation.Trigger;
import dev.strayd.lint.AgentRuleFile;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.Violation;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.lint.rules.HeaderChecks;
import dev.strayd.text.Splice;
import java.util.List;

/** Finds Cursor rules whose globs have no effect, or none in some versions. */
final class CursorHeaderChecks extends LintCheck {
    static final LintRule GLOB_FORM = LintRule.warning(
                    "cursor-glob-form", "Cursor's globs are written in a form that some versions do not match")
            .fixed("yes");
    static final LintRule SCOPE_OVERRIDDEN =
            LintRule.warning("scope-overridden", "alwaysApply makes a rule's globs pointless");

    CursorHeaderChecks() {
        super(GLOB_FORM, SCOPE_OVERRIDDEN);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        for (AgentRuleFile rule : HeaderChecks.soundRules(project, CursorHeader.FORMAT)) {
            List<String> globs = rule.activation().globs();
            String written = rule.value("globs");
            if (rule.trigger() == Trigger.ALWAYS && !globs.isEmpty() && !RuleActivation.matchesAll(globs)) {
                String message = "alwaysApply is true, so these globs do nothing and the rule is in every request";
                report.add(rule.violation(
                        SCOPE_OVERRIDDEN, "", message, "Set alwaysApply to false, or remove the globs."));
            } else if (rule.trigger() == Trigger.GLOB
                    && written.matches("(?s)[\\[-].*|.*([\"'{\\n]|,\\s).*")
                    && globs.stream().allMatch(GlobDialect::isUsable)) {
                String plain = CursorHeader.globsLine(globs);
                String message =
                        "some versions of Cursor match nothing with quotes, a list, braces or a space after a comma";
                Violation violation = rule.violation(GLOB_FORM, "", message, "Write " + plain);
                boolean fixable = !rule.isShared() && !written.contains("#");
                report.add(
                        fixable
                                ? violation.fixedBy(
                                        new Splice(rule.entry("globs").orElseThrow(), plain))
                                : violation);
            }
        }
    }
}
